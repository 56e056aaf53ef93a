// Package action is the one list of what a user or the browser can do on a page.
// A component gives an element an action, and a tool of package app says what the action runs.
// The names and the forms of the arguments stand in the page as data-action and data-arg.
package action

// On every kind of page. The scripts in static/js send the first group by name.
var (
	Navigate = Control{"navigate"} // the query, after Back or Forward
	Toggle   = ControlOn[string]{"toggle", text}
	Message  = ControlOn[string]{"message", text} // from the host page, on its origin
	Pick     = ControlOn[string]{"pick", text}    // a click on the chart with that id
	Dark     = Control{"dark"}
	NoWebGL  = Button{name: "no-webgl"}
	Redraw   = Button{name: "redraw"}
	Printed  = Button{name: "printed"}
	Stayed   = Control{"stayed"} // a link was not followed; whether it opened in a new tab

	Field        = ControlOn[string]{"field", text} // on the field's name
	FieldMeans   = ButtonOn[Reading]{"field-means", reading}
	Slide        = ControlOn[string]{"slide", text}
	AddRow       = ButtonOn[string]{"add-row", text}
	RemoveRow    = ButtonOn[Place]{"remove-row", place}
	Preset       = Control{"preset"}
	Reset        = Button{name: "reset"}
	IgnoreDamage = Button{name: "ignore-damage"}
	Recompute    = Button{name: "recompute"}

	ShowFigure   = ButtonOn[string]{"figure", text}
	UseOriginal  = ButtonOn[int]{"use-original", index} // takes the inputs of one that the figure redraws
	Explore      = Control{"explore"}                   // chooses the output
	Flatten      = Button{name: "flatten"}
	TypeEvents   = Control{"events"} // that are marked on the charts through time
	ShowData     = ButtonOn[string]{"flip", text}
	TurnPage     = ButtonOn[Place]{"sheet", place} // of a long table
	SaveCSV      = ButtonOn[int]{"save-csv", index}
	SavePNG      = ButtonOn[int]{"save-png", index}
	SaveSVG      = ButtonOn[int]{"save-svg", index}
	StopSaving   = Button{name: "stop-saving"}
	StopFileWork = Button{name: "stop-file-work"}
	CopyTable    = ButtonOn[int]{"copy-table", index} // as LaTeX
	Copy         = ButtonOn[string]{"copy", text}     // the snippet with that id
	Print        = Button{name: "print"}
)

// Of the saved scenarios. The arguments are scenarios' IDs.
var (
	StorageChanged  = Button{name: "shelf"}
	StorageIsKept   = Button{name: "persistent"}
	NameScenario    = Control{"scenario-name"}
	SaveScenario    = Button{name: "save-scenario"}
	OpenScenario    = ButtonOn[string]{"open-scenario", text}
	DeleteScenario  = ButtonOn[string]{"delete-scenario", text}
	RestoreScenario = ButtonOn[string]{"undelete-scenario", text}
	StoreScenarios  = Button{name: "store-scenarios"}
	ExportScenarios = Button{name: "export-scenarios"}
	ImportScenarios = Control{"import-scenarios"}
)

// Of the builder of embeds.
var (
	EmbedInput  = ControlOn[string]{"embed-input", text}
	EmbedResult = ControlOn[string]{"embed-result", text}
	EmbedFigure = ControlOn[string]{"embed-figure", text}
	EmbedTitle  = Control{"embed-title"}
	EmbedTheme  = Control{"embed-theme"}
	EmbedSteps  = Control{"embed-steps"}
	EmbedScript = Control{"embed-script"}
	EmbedLink   = Control{"embed-link"}
	EmbedHeight = ControlOn[string]{"embed-height", text} // of the preview with that query; empty if it could not be loaded
)

// On a calculator's page alone.
var (
	AddCurve     = Control{"add-curve"}
	DropCurve    = ButtonOn[string]{"drop-curve", text} // of the output with that key
	ChooseAxis   = ControlOn[Axis]{"axis", axis}
	TypeAxisEnd  = ControlOn[AxisEnd]{"axis-end", axisEnd}
	AxisEndMeans = ButtonOn[AxisEndReading]{"axis-end-means", axisEndReading}
	SaveResults  = Button{name: "save-results"}

	Pin         = Button{name: "pin"}
	Unpin       = Button{name: "unpin"}
	PinScenario = ButtonOn[string]{"pin-scenario", text}
	UseSavedPin = Button{name: "use-saved-pin"}

	SeekFor         = Control{"seek-for"}
	SeekOutput      = Control{"seek-output"}
	SeekTarget      = Control{"seek-target"}
	SeekTargetMeans = ButtonOn[Reading]{"seek-target-means", reading}
	Seek            = Button{name: "seek"}
	StopSeek        = Button{name: "stop-seek"}
	UseFinding      = ButtonOn[int]{"use-finding", index}

	NameComparison   = Control{"comparison-name"}
	TickScenario     = ControlOn[string]{"tick-scenario", text}
	TickPresent      = Control{"tick-present"}
	UntickScenarios  = Button{name: "untick-scenarios"}
	StopComparison   = Button{name: "stop-comparison"}
	ResumeComparison = Button{name: "resume-comparison"}
	SaveComparison   = Button{name: "save-comparison"}
	CopyComparison   = ButtonOn[string]{"copy-comparison", text} // "table" or "latex"
)

// Of a page that has a whole bank.
var (
	NewBank        = Button{name: "new-bank"}
	ClearExamples  = Button{name: "clear-examples"}
	KeepLeftovers  = Button{name: "keep-leftovers"} // what was entered for another bank or date
	ClearLeftovers = Button{name: "clear-leftovers"}
)

// Of the files that fill a calculator's inputs, in the full program.
var (
	AddFillFiles   = Control{"add-fill-files"}
	AddFillExample = Button{name: "add-fill-example"}
	RemoveFillFile = ButtonOn[int]{"remove-fill-file", index}
	StopFilling    = Button{name: "stop-filling"}
	SetFillOption  = ControlOn[FileOption]{"fill-option", fileOption}
	SearchBank     = Control{"search-bank"}
	ChooseBank     = ButtonOn[string]{"choose-bank", text}
	ChooseFiling   = Control{"choose-filing"}            // by its date
	UseFiled       = ButtonOn[string]{"use-filed", text} // in place of what was entered for the input with that key
)

// LoadFullProgram is in the light program alone.
var LoadFullProgram = Button{name: "load-full"}

// Of files, in the full program. The arguments are the keys under which the page holds them.
var (
	OfferFile   = ControlOn[string]{"file", text}
	ChooseSheet = ControlOn[string]{"choose-sheet", text}
	RemoveFile  = ButtonOn[string]{"remove-file", text}
	SetReading  = ControlOn[FileOption]{"reading", fileOption}
)

// Of the findings on a bank's series, in the full program.
var (
	FoldCheck    = ButtonOn[string]{"fold-check", text}       // by its id
	AnswerCheck  = ButtonOn[Reading]{"answer-check", reading} // its subject, and the answer; an empty one takes it back
	AnswerFactor = ControlOn[string]{"answer-factor", text}   // of the split with that subject
)

// Of the worked steps and the workbook, in the full program.
var (
	RevealSteps  = ButtonOn[string]{"reveal-steps", text} // "first", "next", "back" or "all"
	PrintSteps   = Button{name: "print-steps"}
	SaveWorkbook = Button{name: "save-workbook"}
)

// Of the homework, in the full program. An input goes by its key, or by that of a list's entry.
var (
	UseExercise   = ButtonOn[string]{"use-exercise", text} // the ready one with that id
	UndoExercise  = Button{name: "undo-exercise"}
	VaryInput     = ControlOn[string]{"vary", text}
	VaryHow       = ControlOn[string]{"vary-how", text} // "range" or "list"
	VaryFrom      = ControlOn[string]{"vary-from", text}
	VaryTo        = ControlOn[string]{"vary-to", text}
	VaryStep      = ControlOn[string]{"vary-step", text}
	VaryList      = ControlOn[string]{"vary-list", text}
	VaryOption    = ControlOn[Reading]{"vary-option", reading} // an input, and one of its choices
	AskFor        = ControlOn[string]{"ask", text}             // the output with that key
	HomeworkField = ControlOn[string]{"homework-field", text}  // see homeworkview.Choices.Field
	MakeHomework  = Button{name: "make-homework"}
	StopHomework  = Button{name: "stop-homework"}
	TypeVariant   = Control{"variant"}
	ShowVariant   = ButtonOn[int]{"show-variant", index} // from 1
	SaveHomework  = Button{name: "save-homework"}
)

// Of the batch, in the full program.
var (
	BatchExample   = Button{name: "batch-example"}
	RunBatch       = Button{name: "run-batch"}
	AcceptExamples = Button{name: "accept-examples"}
	StopBatch      = Button{name: "stop-batch"}
	SortBatch      = ButtonOn[int]{"sort-batch", index} // by the column, from 1
	SaveBatch      = Button{name: "save-batch"}
	FillBatch      = ControlOn[string]{"fill-batch", text} // whether the page's value of that input fills empty cells
	GroupBatch     = Control{"group-batch"}
	SaveTotals     = Button{name: "save-totals"}
)

// On a study's page, in the full program. A group, such as a bank, goes by its place in the table.
var (
	StopTable    = Button{name: "stop-table"}
	ChoosePeriod = Control{"period"}
	SortTable    = ButtonOn[string]{"sort-table", text}
	AddGroup     = Control{"add-group"}
	ChooseGroup  = Control{"choose-group"}
	DropGroup    = ButtonOn[int]{"drop-group", index}
	ShowGroup    = ButtonOn[int]{"show-group", index}
	OpenRow      = ButtonOn[int]{"open-row", index}
	SaveTable    = ButtonOn[string]{"save-table", text} // "csv" or "xlsx"

	OpenBacktest   = Button{name: "open-backtest"}
	ShowThesis     = Button{name: "show-thesis"}
	ChooseGrouping = Control{"choose-grouping"} // of the means in the tables for a thesis
	TypeGrouping   = Control{"type-grouping"}
	TabulateOutput = ControlOn[string]{"tabulate", text} // whether those tables show the output with that key
)

// Of the tables for a thesis, in the full program. A table goes by its id.
var (
	CopyForWord = ButtonOn[string]{"copy-for-word", text}
	CopyAsLaTeX = ButtonOn[string]{"copy-as-latex", text}
	SaveThesis  = ButtonOn[string]{"save-thesis", text} // in one of the formats of package thesisview
)

// On a backtest's page, in the full program. A measure goes by its label.
var (
	ChooseMeasure  = ControlOn[string]{"choose-measure", text} // its scores.Direction, or none
	ChooseBaseline = Control{"choose-baseline"}
	ChooseFocus    = Control{"choose-focus"}
)

// Of a study's files and their tables. A table goes by its place among all.
var (
	AddFiles        = Control{"add-files"} // all those of one drop
	ReplaceFiles    = Button{name: "replace-files"}
	KeepBothFiles   = Button{name: "keep-both-files"}
	DiscardFiles    = Button{name: "discard-files"}               // that wait for one of those two answers
	RemoveStudyFile = ButtonOn[string]{"remove-study-file", text} // by its path
	RemoveFiles     = Button{name: "remove-files"}
	SkipMissing     = Button{name: "skip-missing"} // the files that a link or a recipe names
	LoadRecipe      = Control{"load-recipe"}
	SaveRecipe      = Button{name: "save-recipe"}

	FoldTable   = ButtonOn[int]{"fold-table", index}
	PickInGrid  = ButtonOn[TableChoice]{"pick-in-grid", tableChoice} // a column or a row
	Correct     = ButtonOn[TableChoice]{"correct", tableChoice}
	CorrectTo   = ControlOn[TableChoice]{"correct-to", tableChoice} // the control has the value
	UndoChoices = ButtonOn[int]{"undo-choices", index}
	ApplyToLike = ButtonOn[int]{"apply-to-like", index} // the tables with the same headings
	DateIndex   = ButtonOn[string]{"date-index", text}  // a value of the input index_dates
	OfferNames  = ButtonOn[string]{"offer-names", text} // to the group with that name
	PairNames   = ControlOn[string]{"pair", text}       // on the name of a group without accounts
	UnpairNames = ButtonOn[string]{"unpair", text}      // on the pair as it is written
)
