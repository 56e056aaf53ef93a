package workbook

import (
	"archive/zip"
	"strings"
)

// format is what a cell's number format says about its meaning.
type format int

const (
	plain format = iota
	date
	percent     // shown times 100
	literalSign // shown as it is, with a quoted % after it
	literalBP
)

// readFormats returns the format of each style. A workbook need not have styles.
func readFormats(part *zip.File) ([]format, error) {
	if part == nil {
		return nil, nil
	}
	type numberFormat struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	var styles struct {
		Custom []numberFormat `xml:"numFmts>numFmt"`
		Cells  []numberFormat `xml:"cellXfs>xf"`
	}
	if err := decodePart(part, &styles); err != nil {
		return nil, err
	}
	custom := map[int]format{}
	for _, f := range styles.Custom {
		custom[f.ID] = codeFormat(f.Code)
	}
	formats := make([]format, len(styles.Cells))
	for i, style := range styles.Cells {
		f, isCustom := custom[style.ID]
		if !isCustom {
			f = builtInFormat(style.ID)
		}
		formats[i] = f
	}
	return formats, nil
}

// builtInFormat classifies the number formats of ECMA-376, 18.8.30.
func builtInFormat(id int) format {
	switch {
	case id == 9 || id == 10:
		return percent
	case id >= 14 && id <= 22, id >= 27 && id <= 36, id >= 50 && id <= 58:
		return date
	}
	return plain
}

// codeFormat classifies a format code. Letters make a date only where there is
// no place for a digit, since a currency may stand unquoted, as in 0.00 USD.
func codeFormat(code string) format {
	var signs, literal strings.Builder
	code = strings.ToLower(code)
	for i := 0; i < len(code); i++ {
		switch rest := code[i+1:]; code[i] {
		case '_', '*':
			i++
		case '\\':
			literal.WriteString(rest[:min(1, len(rest))])
			i++
		case '"':
			quoted, _, _ := strings.Cut(rest, `"`)
			literal.WriteString(quoted)
			i += 1 + len(quoted)
		case '[':
			i += 1 + strings.IndexByte(rest, ']')
		default:
			signs.WriteByte(code[i])
		}
	}
	beforeSeconds, _, _ := strings.Cut(signs.String(), "s.0")
	switch {
	case strings.Contains(signs.String(), "%"):
		return percent
	case strings.ContainsAny(beforeSeconds, "dy") && !strings.ContainsAny(beforeSeconds, "0#?") && !strings.Contains(beforeSeconds, "general"):
		return date
	case strings.ContainsAny(literal.String(), "%％"):
		return literalSign
	case strings.Contains(literal.String(), "bp") && !strings.Contains(literal.String(), "gbp"):
		return literalBP
	}
	return plain
}
