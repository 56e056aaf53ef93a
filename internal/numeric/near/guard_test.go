package near

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestNoComparisonInATestPassesOnNaN(t *testing.T) {
	const root = "../../.."
	files, checked := token.NewFileSet(), 0
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if entry.IsDir() && path != root && (entry.Name() == "node_modules" || strings.HasPrefix(entry.Name(), ".")) {
			return filepath.SkipDir
		}
		if !isTestCode(path) {
			return nil
		}
		file, err := parser.ParseFile(files, path, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		checked++
		for _, comparison := range blindToNaN(file) {
			t.Errorf("%s: %s is false for NaN, which then passes. Use !near.Within, or negate what must hold.",
				files.Position(comparison.Pos()), types.ExprString(comparison))
		}
		return nil
	})
	if err != nil || checked < 100 {
		t.Fatalf("read only %d files: %v", checked, err)
	}
}

func TestTheGuardKnowsBlindComparisons(t *testing.T) {
	for statement, want := range map[string]int{
		`if math.Abs(a-b) > tol { t.Error() }`:               1,
		`if err != nil || tol < math.Abs(a-b) { t.Fatal() }`: 1,
		`if x < 0.5 || x >= 1e3 { b.Fatalf("") }`:            2,
		`if got.Number <= 0 { p.fault("") }`:                 1,
		`if !(ok && !(x > 0.5)) { t.Error() }`:               1,
		`switch { case a > b+1e-9: t.Errorf("") }`:           1,
		`wrong := math.Abs(a-b) > tol`:                       1,
		`if !(math.Abs(a-b) <= tol) { t.Error() }`:           0,
		`if !(x >= 0.5 && x < 1e3) { t.Error() }`:            0,
		`if len(rows) < 2 { t.Error() }`:                     0,
		`if x > 0.5 { count++ }`:                             0,
	} {
		file, err := parser.ParseFile(token.NewFileSet(), "", "package p; func f() {"+statement+"}", parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		if got := len(blindToNaN(file)); got != want {
			t.Errorf("%s: found %d comparisons, want %d", statement, got, want)
		}
	}
}

// isTestCode reports whether a file is a test, or belongs to a package of helpers such as calctest.
func isTestCode(path string) bool {
	return strings.HasSuffix(path, "_test.go") || strings.HasSuffix(path, ".go") && strings.HasSuffix(filepath.Dir(path), "test")
}

// blindToNaN returns the comparisons of floats that must be true for a test to fail.
func blindToNaN(file *ast.File) []*ast.BinaryExpr {
	var found []*ast.BinaryExpr
	ast.Inspect(file, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.IfStmt:
			if slices.ContainsFunc(node.Body.List, reportsFailure) {
				found = append(found, orderings(node.Cond, false)...)
			}
		case *ast.CaseClause:
			if slices.ContainsFunc(node.Body, reportsFailure) {
				for _, condition := range node.List {
					found = append(found, orderings(condition, false)...)
				}
			}
		case *ast.BinaryExpr:
			// Wherever it stands, this form asks whether a gap is too large.
			if node.Op == token.GTR && calls(node.X, "Abs") && !slices.Contains(found, node) {
				found = append(found, node)
			}
		}
		return true
	})
	return found
}

// orderings returns the comparisons of floats in a condition that no negation turns round.
func orderings(condition ast.Expr, negated bool) []*ast.BinaryExpr {
	switch e := ast.Unparen(condition).(type) {
	case *ast.UnaryExpr:
		if e.Op == token.NOT {
			return orderings(e.X, !negated)
		}
	case *ast.BinaryExpr:
		switch e.Op {
		case token.LAND, token.LOR:
			return append(orderings(e.X, negated), orderings(e.Y, negated)...)
		case token.LSS, token.LEQ, token.GTR, token.GEQ:
			if !negated && isFloat(e) {
				return []*ast.BinaryExpr{e}
			}
		}
	}
	return nil
}

// isFloat judges by the syntax alone, since checking types would compile every package.
// It therefore misses a comparison of two bare variables.
func isFloat(e ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.BasicLit:
		return e.Kind == token.FLOAT
	case *ast.UnaryExpr:
		return isFloat(e.X)
	case *ast.BinaryExpr:
		return isFloat(e.X) || isFloat(e.Y)
	case *ast.SelectorExpr:
		return e.Sel.Name == "Number" || e.Sel.Name == "SE"
	case *ast.CallExpr:
		function := types.ExprString(e.Fun)
		return function == "float64" || strings.HasPrefix(function, "math.")
	default:
		return false
	}
}

func reportsFailure(statement ast.Stmt) bool {
	s, ok := statement.(*ast.ExprStmt)
	return ok && calls(s.X, "Error", "Errorf", "Fatal", "Fatalf", "Fail", "FailNow", "fault")
}

// calls reports whether e is a call such as x.Name(), with one of the names.
func calls(e ast.Expr, names ...string) bool {
	call, ok := e.(*ast.CallExpr)
	if !ok {
		return false
	}
	function, ok := call.Fun.(*ast.SelectorExpr)
	return ok && slices.Contains(names, function.Sel.Name)
}
