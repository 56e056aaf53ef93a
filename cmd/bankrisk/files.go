package main

import (
	"io"
	"os"

	"bankrisk/internal/calc"
)

// loadFiles reads each File input that is given: a path, or "-" for stdin.
func loadFiles(in calc.Values, stdin io.Reader) (calc.Values, error) {
	for _, input := range in.Calculator().Inputs {
		if input.Kind != calc.File || !in.Has(input.Key) {
			continue
		}
		path := in.Text(input.Key)
		content, err := readFile(path, stdin)
		if err != nil {
			return in, &calc.FieldError{Key: input.Key, Value: path, Problem: "cannot be read: " + err.Error()}
		}
		in = in.WithFile(input.Key, &calc.Upload{Name: path, Bytes: content})
	}
	return in, nil
}

func readFile(path string, stdin io.Reader) ([]byte, error) {
	if path == "-" {
		return io.ReadAll(stdin)
	}
	return os.ReadFile(path)
}
