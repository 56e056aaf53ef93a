package calc

// Conflict says that a refused number must stand in a relation to another input.
// Either of the two may be changed, so a page can blame the one that its user can change.
type Conflict struct {
	Must              Relation
	Other, OtherValue string // the key, and the value as in a link
	Why               string // follows the rule in a sentence: ", or conversion would be a gain"
}

// Relation is the way in which a number must compare with another.
type Relation int

// The relations.
const (
	BeBelow Relation = iota
	BeAtMost
	BeAtLeast
	BeAbove
)

// String returns the words that follow "must be".
func (r Relation) String() string {
	return [...]string{BeBelow: "below", BeAtMost: "at most", BeAtLeast: "at least", BeAbove: "above"}[r]
}

// Reversed returns the relation in which the other number must stand to the first.
func (r Relation) Reversed() Relation {
	return [...]Relation{BeBelow: BeAbove, BeAtMost: BeAtLeast, BeAtLeast: BeAtMost, BeAbove: BeBelow}[r]
}

// RefuseAgainst returns the refusal of the input key, which fails to stand in a relation to
// the input other. The text why must be true from the side of either input, and starts with its own comma or colon.
func (v Values) RefuseAgainst(key string, must Relation, other, why string) error {
	limit := v.c.Input(other).Unit.Brief(v.Float(other))
	refusal := NewRefusal(key, v.Written(key), "must be %s %s (%s)%s", Say(must.String()), InputName(other), limit, why)
	refusal.Kind = InConflict
	refusal.Conflict = &Conflict{Must: must, Other: other, OtherValue: v.Written(other), Why: why}
	return refusal
}
