package studypage

import (
	"errors"

	"bankrisk/components"
	"bankrisk/components/studyview"
	"bankrisk/internal/calc"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/tools/study"
)

// refuseMissing refuses inputs that name files which are not loaded.
func (p *page) refuseMissing() error {
	loaded := &p.state.Loaded
	if loaded.Missing == nil {
		return nil
	}
	text := calc.Messagef("The link names files that are not loaded: %s. A link holds no file, so add them again", loaded.MissingNames())
	if loaded.Recipe != "" {
		text = calc.Messagef("The recipe “%s” needs tables that are not loaded: %s. Add their files, or continue without them", calc.Quote(loaded.Recipe), loaded.MissingNames())
	}
	cause := calc.NewRefusal(p.state.Steps.Main, "", "are not loaded, as a link holds no file; choose them again")
	return &components.FilesRefusal{Cause: cause, Text: text}
}

// amongFiles keeps a refusal away from the fields if the user settles it by a click or with another file. The data may be nil.
func amongFiles(err error, c *calc.Calculator, data *study.Data) error {
	refusal, ok := errors.AsType[*calc.FieldError](err)
	if !ok {
		return err
	}
	input := c.Input(refusal.Key)
	isOfFile := input != nil && input.Kind == calc.File
	switch asking := tablesThatAsk(data); {
	case asking != nil:
		text := calc.Messagef("Your answer is needed for %s. See “%s” below", calc.Quoted(asking, 3), studyview.TablesTitle)
		return &components.FilesRefusal{Cause: refusal, Text: text}
	case refusal.Subject != nil && (isOfFile || refusal.Key == c.Tabular.Names || refusal.Key == calc.KeyUnits):
		return &components.FilesRefusal{Cause: refusal}
	case isOfFile && refusal.Value != "":
		named := *refusal
		named.Subject = calc.Messagef("the table “%s”", calc.Quote(refusal.Value))
		return &components.FilesRefusal{Cause: &named}
	}
	return err
}

// tablesThatAsk returns the names of those with a question that a click answers.
func tablesThatAsk(data *study.Data) (names []string) {
	for i := 0; data != nil && i < len(data.Tables); i++ {
		if question := data.Tables[i].Question(); question != nil && question.Kind != finding.NoSuchColumn { // that one is about a typed option
			names = append(names, data.Tables[i].Name())
		}
	}
	return names
}
