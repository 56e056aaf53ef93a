package workbook

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/htmlindex"

	"bankrisk/internal/data/cells"
)

// maxSheetBytes limits a sheet's XML. That is read as a stream, and is far longer than the text that it gives.
const maxSheetBytes = 5 * cells.MaxBytes

// readPart calls read with the XML of a file in the archive, and then tests the file's checksum.
func readPart(part *zip.File, limit uint64, read func(*xml.Decoder) error) error {
	if part == nil {
		return errors.New("a part is missing")
	}
	if part.UncompressedSize64 > limit {
		return fmt.Errorf("a part is larger than %d MB", limit>>20)
	}
	content, err := part.Open()
	if err != nil {
		return err
	}
	defer content.Close() //nolint:errcheck // it is only read
	decoder := xml.NewDecoder(content)
	decoder.CharsetReader = toUTF8
	if err := read(decoder); err != nil {
		return err
	}
	_, err = io.Copy(io.Discard, content)
	return err
}

func decodePart(part *zip.File, into any) error {
	return readPart(part, cells.MaxBytes, func(decoder *xml.Decoder) error { return decoder.Decode(into) })
}

func toUTF8(label string, input io.Reader) (io.Reader, error) {
	encoding, err := htmlindex.Get(label)
	if err != nil {
		return nil, err
	}
	return encoding.NewDecoder().Reader(input), nil
}

// eachElement calls visit with every element that starts before the next end tag with the given name.
func eachElement(decoder *xml.Decoder, end string, visit func(xml.StartElement) error) error {
	for {
		token, err := decoder.RawToken()
		if err != nil {
			return err
		}
		switch token := token.(type) {
		case xml.StartElement:
			if err := visit(token); err != nil {
				return err
			}
		case xml.EndElement:
			if token.Name.Local == end {
				return nil
			}
		}
	}
}

// attribute returns the value of an element's attribute, or "".
func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// wholeAttribute returns an attribute that is a whole number, or else 0.
func wholeAttribute(element xml.StartElement, name string) int {
	value := attribute(element, name)
	if value == "" {
		return 0
	}
	n, err := strconv.Atoi(value)
	if err != nil {
		return 0
	}
	return n
}

// readCharacters returns the characters up to the next end tag.
func readCharacters(decoder *xml.Decoder) (string, error) {
	var text strings.Builder
	for {
		token, err := decoder.RawToken()
		if err != nil {
			return "", err
		}
		switch token := token.(type) {
		case xml.CharData:
			text.Write(token)
		case xml.EndElement:
			return text.String(), nil
		}
	}
}
