package workbook

import (
	"fmt"
	"slices"
	"testing"

	"github.com/xuri/excelize/v2"
)

// numbersBook returns a workbook full of numbers. If it is merged, each row also has two cells that are one.
func numbersBook(b *testing.B, rows, columns int, merged bool) []byte {
	b.Helper()
	f := excelize.NewFile()
	sheet, err := f.NewStreamWriter("Sheet1")
	check(b, err)
	for row := 1; row <= rows; row++ {
		check(b, sheet.SetRow(fmt.Sprint("A", row), slices.Repeat([]any{1.25}, columns)))
		if merged {
			check(b, sheet.MergeCell(fmt.Sprint("Y", row), fmt.Sprint("Z", row)))
		}
	}
	check(b, sheet.Flush())
	data, err := f.WriteToBuffer()
	check(b, err)
	return data.Bytes()
}

func benchmarkConvert(b *testing.B, data []byte) {
	b.ReportAllocs()
	for b.Loop() {
		_, err := Convert(data, "")
		check(b, err)
	}
}

func BenchmarkColumns(b *testing.B) {
	for _, columns := range []int{1000, 10_000} {
		b.Run(fmt.Sprint(columns), func(b *testing.B) { benchmarkConvert(b, numbersBook(b, 20, columns, false)) })
	}
}

func BenchmarkMergedCells(b *testing.B) {
	for _, rows := range []int{1000, 10_000} {
		b.Run(fmt.Sprint(rows), func(b *testing.B) { benchmarkConvert(b, numbersBook(b, rows, 5, true)) })
	}
}
