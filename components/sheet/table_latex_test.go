package sheet

import "testing"

func TestALongTableRepeatsItsHeadAndEscapesItsTexts(t *testing.T) {
	table := TeXTable{
		Long: true, Columns: []TeXColumn{{Heading: "R&D", Width: "3cm"}, {Heading: "Ours", Numbers: true}},
		Rows: [][]string{{"a_b", "0.5"}}, Notes: []string{"In %."},
	}
	const want = `{\scriptsize\setlength{\tabcolsep}{3pt}
\begin{longtable}{p{3cm}r}
  \toprule
  R\&D & Ours \\
  \midrule\endhead
  a\_b & 0.5 \\
  \bottomrule
\end{longtable}}

\smallskip
{\footnotesize In \%.\par}
`
	if got := table.String(); got != want {
		t.Errorf("got\n%s", got)
	}
}
