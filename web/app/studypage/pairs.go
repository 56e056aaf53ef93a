package studypage

import (
	"slices"
	"strings"

	"bankrisk/components/action"
	"bankrisk/components/studyview"
	"bankrisk/internal/data/dataset"
)

func (p *page) offerNames(bank string) {
	p.state.Reading.Pairing = bank
	p.Focus(studyview.PairingID)
}

// pairNames gives a bank the accounts that have another name.
func (p *page) pairNames(bank string, in action.Input) {
	if in.Final && in.Value != "" {
		key := p.state.Steps.Names
		p.Edit(func() { p.Form.Set(key, dataset.AddPair(p.Form.Text(key), bank, in.Value)) })
	}
}

func (p *page) unpairNames(pair string) {
	key := p.state.Steps.Names
	rest := slices.DeleteFunc(dataset.Pairs(p.Form.Text(key)), func(other string) bool { return other == pair })
	p.Edit(func() { p.setText(key, strings.Join(rest, ",")) })
}
