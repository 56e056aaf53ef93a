package unpack

import (
	"errors"

	"bankrisk/internal/calc"
)

// LimitError is the refusal of a file that passes its Limits. It wraps a *calc.FieldError.
type LimitError struct {
	Refusal *calc.FieldError
	Tables  bool // the limit is that of tables, not of bytes
}

func (e *LimitError) Error() string { return e.Refusal.Error() }

func (e *LimitError) Unwrap() error { return e.Refusal }

var (
	errPassword = calc.Refuse(calc.KeyFile, "has a password; unpack it yourself")
	errNested   = calc.Refuse(calc.KeyFile, "is an archive inside an archive; unpack it yourself")
	errOldBook  = calc.Refuse(calc.KeyFile, "is an old .xls workbook, or has a password; save it as xlsx without a password, or as CSV")
	errNoTable  = calc.Refuse(calc.KeyFile, "is a zip archive with no CSV, TSV, text, xlsx, Stata or JSON file in it; save the table as one of those")
)

// problem returns what an error says about a file, for Entry.Problem.
func problem(err error) string {
	if refusal, ok := errors.AsType[*calc.FieldError](err); ok {
		return refusal.Problem
	}
	return "cannot be read: " + err.Error()
}
