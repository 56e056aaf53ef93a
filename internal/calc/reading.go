package calc

// The keys of a calculator's File input and of the options that say how to
// read it. A batch's options are refused under the same keys.
const (
	KeyFile      = "file"
	KeyColumns   = "columns"    // "close=Adj Close,date=1,rate=none"; a later entry overrides an earlier one
	KeyUnits     = "units"      // "rate=%,liabilities=thousands,maturity=months": the unit of cells that name none
	KeyDateOrder = "date_order" // auto, dmy, mdy or ymd; excel or stata for counts of days
	KeyDecimal   = "decimal"    // auto, point or comma
	KeyEncoding  = "encoding"   // a label of the web's Encoding Standard, such as gbk
	KeyChoices   = "choices"    // of a batch: "Home loan=mortgage", what a file's names of choices mean
	KeySheet     = "sheet"      // which table of a workbook or an archive to read
)

// The values of KeyDateOrder and KeyDecimal, and the usual ones of KeyUnits and KeyEncoding.
var (
	DateOrders = []Option{
		autoDetect,
		{"dmy", "Day first"},
		{"mdy", "Month first"},
		{"ymd", "Year first"},
		{"excel", "Days as Excel counts"},
		{"stata", "Days as Stata counts"},
	}
	DecimalMarks = []Option{
		autoDetect,
		{"point", "Point: 1,234.5"},
		{"comma", "Comma: 1.234,5"},
	}
	RateUnits = []Option{
		{"decimal", "decimals"},
		{"%", "%"},
		{"‰", "‰"},
		{"bp", "bp"},
	}
	TimeUnits = []Option{
		{"years", "years"},
		{"half-years", "half-years"},
		{"quarters", "quarters"},
		{"months", "months"},
		{"weeks", "weeks"},
		{"days", "days"},
		{"business-days", "business days"},
	}
	AmountScales = []Option{
		{"ones", "ones"},
		{"thousands", "thousands"},
		{"millions", "millions"},
		{"billions", "billions"},
		{"trillions", "trillions"},
		{"ten-thousands", "ten-thousands"},
		{"hundred-millions", "hundred-millions"},
		{"lakhs", "lakhs"},
		{"crores", "crores"},
	}
	Encodings = []Option{
		{"", "As the file shows"},
		{"utf-8", "UTF-8"},
		{"windows-1252", "Western European"},
		{"windows-1250", "Central European"},
		{"windows-1251", "Cyrillic"},
		{"windows-1253", "Greek"},
		{"windows-1254", "Turkish"},
		{"windows-1255", "Hebrew"},
		{"windows-1256", "Arabic"},
		{"windows-1257", "Baltic"},
		{"windows-874", "Thai"},
		{"gbk", "Chinese (GBK)"},
		{"big5", "Chinese (Big5)"},
		{"shift_jis", "Japanese"},
		{"euc-kr", "Korean"},
		{"macintosh", "Old Mac"},
	}

	autoDetect = Option{"auto", "As the file shows"}
)
