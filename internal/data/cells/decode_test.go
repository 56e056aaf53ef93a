package cells

import "testing"

func TestOnlyGarbledWordsGetAHint(t *testing.T) {
	for text, garbled := range map[string]bool{"Société Générale; Crédit d’Île; Ålandsbanken; größte; São João; £5": false, "ÇàÉ½": true, "Sp³ka": true} {
		if got := garbledWord(text); (got != "") != garbled {
			t.Errorf("%q: got %q", text, got)
		}
	}
}
