package formula

import (
	"math"
	"slices"

	"bankrisk/internal/number"
)

// Digits is the number of significant digits to which a computed value is printed.
const Digits = 6

const mostDigits = 12

// A sum with more terms than mostTerms is printed as its first two and its last.
const mostTerms = 5

// Rounded returns x to some significant digits. It rounds no whole unit away.
func Rounded(x float64, digits int) float64 {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return x
	}
	if size := math.Abs(x); size >= math.Pow10(digits) && size < 1e15 {
		return math.Round(x)
	}
	return number.Round(x, digits)
}

// WithNumbers returns n with numbers in place of its names. The names that pass isExact keep all their digits.
func (s *Scope) WithNumbers(n *Node, isExact func(name string) bool) *Node {
	return withEnoughDigits(s.Number(n), func(digits int) *Node {
		return s.fill(n, func(name string, x float64) float64 {
			if isExact(name) {
				return Rounded(x, mostDigits)
			}
			return Rounded(x, digits)
		})
	})
}

// withEnoughDigits writes a formula with so many digits that a reader's own calculation gives its value, also where terms nearly cancel.
func withEnoughDigits(value float64, write func(digits int) *Node) *Node {
	const agreement = 2e-5
	for digits := Digits; ; digits++ {
		written := write(digits)
		differs := math.Abs(NewScope().Number(written)-value) > agreement*math.Abs(value)
		if !differs || digits == mostDigits {
			return written
		}
	}
}

func (s *Scope) fill(n *Node, round func(name string, x float64) float64) *Node {
	switch {
	case n.Kind == Name || n.Kind == Entry:
		value := s.Eval(n)
		if value.Text != "" {
			return &Node{Kind: Text, Name: value.Text}
		}
		return Constant(round(n.Name, value.Number))
	case n.IsCall("if"):
		return s.fill(s.branch(n), round)
	case n.IsCall("sum"):
		return s.fillSum(n.Args[0], round)
	}
	return n.mapArgs(func(arg *Node) *Node { return s.fill(arg, round) })
}

func (s *Scope) fillSum(term *Node, round func(name string, x float64) float64) *Node {
	defer func() { s.entry = 0 }()
	counted, conditions := withoutConditions(term)
	var entries []int
	for entry := range s.terms(term) {
		s.entry = entry
		if !slices.ContainsFunc(conditions, func(condition *Node) bool { return !s.Holds(condition) }) {
			entries = append(entries, entry)
		}
	}
	if entries == nil {
		return Constant(0)
	}
	termAt := func(entry int) *Node {
		s.entry = entry
		return s.fill(counted, round)
	}
	total := termAt(entries[0])
	if len(entries) > mostTerms {
		last := len(entries) - 1
		middle := 0.0
		for _, entry := range entries[2:last] {
			s.entry = entry
			middle += s.Number(counted)
		}
		total = Apply("+", Apply("+", total, termAt(entries[1])), Apply(elided, Constant(middle)))
		return Apply("+", total, termAt(entries[last]))
	}
	for _, entry := range entries[1:] {
		total = Apply("+", total, termAt(entry))
	}
	return total
}

// withoutConditions takes the comparisons out of a product. They only choose the terms of a sum, so its numbers leave them out.
func withoutConditions(term *Node) (rest *Node, conditions []*Node) {
	if !term.IsCall("*") {
		return term, nil
	}
	left, conditions := withoutConditions(term.Args[0])
	switch right := term.Args[1]; {
	case right.IsComparison():
		return left, append(conditions, right)
	case left.IsComparison():
		return right, append(conditions, left)
	default:
		return Apply("*", left, right), conditions
	}
}

// LookedUp returns a formula of numbers with the values of the normal distribution in it, as a reader takes them from a table.
// The powers and logarithms beside those are computed too. A formula without the normal distribution stays as it is.
func LookedUp(filled *Node) *Node {
	if !filled.Has(isNormal) {
		return filled
	}
	scope := NewScope()
	return withEnoughDigits(scope.Number(filled), func(digits int) *Node { return scope.lookUp(filled, digits) })
}

func isNormal(n *Node) bool { return n.IsCall("Phi", "PhiInv", "phi") }

func (s *Scope) lookUp(n *Node, digits int) *Node {
	isFunction := isNormal(n) || n.IsCall("exp", "ln", "sqrt", "^")
	if isFunction && !slices.ContainsFunc(n.Args, func(arg *Node) bool { return arg.Has(isNormal) }) {
		return Constant(Rounded(s.Number(n), digits))
	}
	return n.mapArgs(func(arg *Node) *Node { return s.lookUp(arg, digits) })
}
