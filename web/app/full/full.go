// Package full starts the full program's user interface, which has every kind of page and every tool.
package full

import (
	"bankrisk/internal/tools/study"
	"bankrisk/web/app"
	"bankrisk/web/app/backtesttool"
	"bankrisk/web/app/batchtool"
	"bankrisk/web/app/files"
	"bankrisk/web/app/filltool"
	"bankrisk/web/app/homeworktool"
	"bankrisk/web/app/stepstool"
	"bankrisk/web/app/studypage"
)

// Start brings a pre-rendered page of any kind to life, or takes over a calculator's from the light program.
func Start(browser app.Browser) error {
	data, err := app.ReadData(browser)
	switch {
	case err != nil:
		return err
	case data.Calculator == nil:
		startReplication(browser, data)
		return nil
	case study.Is(data.Calculator):
		return studypage.Start(browser, data)
	}
	c := app.NewCalculator(browser, data)
	store := files.NewStore(c.App)
	c.Tables = files.NewInputs(c, store)
	c.Add(batchtool.New(c, store))
	if data.HasWorking {
		stepstool.Add(c)
		c.Add(homeworktool.New(c))
	}
	if c.Calc.HasAppendix {
		backtesttool.Add(c)
	}
	if c.Calc.Fill != nil {
		filltool.Add(c)
	}
	return c.Start(c)
}
