package workbook

import (
	"archive/zip"
	"encoding/xml"
	"regexp"
	"strconv"
	"strings"

	"bankrisk/internal/data/cells"
)

// readSharedTexts returns the texts to which cells refer by index. A workbook need not have any.
func readSharedTexts(part *zip.File) (texts []string, err error) {
	if part == nil || part.UncompressedSize64 == 0 {
		return nil, nil
	}
	err = readPart(part, cells.MaxBytes, func(decoder *xml.Decoder) error {
		return eachElement(decoder, "sst", func(element xml.StartElement) error {
			if element.Name.Local != "si" {
				return nil
			}
			text, err := readRichText(decoder, "si")
			texts = append(texts, text)
			return err
		})
	})
	return texts, err
}

// readRichText joins the runs of a text, up to the end tag with the given name.
func readRichText(decoder *xml.Decoder, end string) (string, error) {
	var text strings.Builder
	err := eachElement(decoder, end, func(element xml.StartElement) error {
		switch element.Name.Local {
		case "t":
			run, err := readCharacters(decoder)
			text.WriteString(run)
			return err
		case "rPh": // how to pronounce Japanese text
			return eachElement(decoder, "rPh", func(xml.StartElement) error { return nil })
		}
		return nil
	})
	return unescape(text.String()), err
}

var escape = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// unescape restores the characters that XML cannot hold: _x000D_ is a carriage return.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escape.ReplaceAllStringFunc(text, func(match string) string {
		code, _ := strconv.ParseUint(strings.Trim(match, "_x"), 16, 16) // the pattern allows only digits
		return string(rune(code))
	})
}
