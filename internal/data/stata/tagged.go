package stata

import (
	"encoding/binary"
	"strconv"
)

// widths are the sizes in bytes of the fields in which the tagged formats differ.
type widths struct {
	variable, observation int // their counts and numbers
	titleLength           int
	name, format, label   int
	longTextVariable      int // the part of a strL's eight bytes that is its variable
}

var widthsOf = map[int]widths{
	117: {variable: 2, observation: 4, titleLength: 1, name: 33, format: 49, label: 81, longTextVariable: 4},
	118: {variable: 2, observation: 8, titleLength: 2, name: 129, format: 57, label: 321, longTextVariable: 2},
	119: {variable: 4, observation: 8, titleLength: 2, name: 129, format: 57, label: 321, longTextVariable: 3},
}

// readTagged reads the formats of Stata 13 and later, whose sections stand between tags.
func readTagged(data []byte) (*dataSet, error) {
	c := &cursor{rest: data, order: binary.LittleEndian}
	c.expect("<stata_dta><header><release>")
	release, err := strconv.Atoi(c.text(3))
	if err != nil {
		return nil, errDamaged
	}
	width, known := widthsOf[release]
	if !known {
		return nil, unknownFormat(release)
	}
	count, observations := readTaggedHeader(c, width)

	s := &dataSet{release: release, order: c.order}
	c.expect("<variable_types>")
	s.readStorages(c, count, 2, taggedStorage)
	c.expect("</variable_types><varnames>")
	s.readNames(c, width.name)
	c.expect("</varnames><sortlist>")
	c.take(count+1, width.variable)
	c.expect("</sortlist><formats>")
	s.readFormats(c, width.format)
	c.expect("</formats><value_label_names>")
	s.readLabelSets(c, width.name)
	c.expect("</value_label_names><variable_labels>")
	s.readLabels(c, width.label)
	c.expect("</variable_labels><characteristics>")
	for c.accept("<ch>") {
		c.take(c.number(4), 1)
		c.expect("</ch>")
	}
	c.expect("</characteristics><data>")
	s.readRows(c, observations)
	c.expect("</data><strls>")
	s.readLongTexts(c, width.observation)
	c.expect("</strls><value_labels>")
	for c.accept("<lbl>") {
		s.readValueLabels(c, width.name)
		c.expect("</lbl>")
	}
	c.expect("</value_labels></stata_dta>")
	if c.failed {
		return nil, errDamaged
	}
	return s, nil
}

// readTaggedHeader reads what follows the format's number, and sets the cursor's byte order.
func readTaggedHeader(c *cursor, width widths) (variables, observations uint64) {
	const mapEntries = 14
	c.expect("</release><byteorder>")
	if c.accept("MSF") {
		c.order = binary.BigEndian
	} else {
		c.expect("LSF")
	}
	c.expect("</byteorder><K>")
	variables = c.number(width.variable)
	c.expect("</K><N>")
	observations = c.number(width.observation)
	c.expect("</N><label>")
	c.take(c.number(width.titleLength), 1)
	c.expect("</label><timestamp>")
	c.take(c.number(1), 1)
	c.expect("</timestamp></header><map>")
	c.take(mapEntries, 8) // where the sections start, which some releases of Stata got wrong
	c.expect("</map>")
	return variables, observations
}

func (s *dataSet) readLongTexts(c *cursor, observationWidth int) {
	s.longTexts = map[longTextKey][]byte{{}: nil} // the zero key is the empty text
	for c.accept("GSO") {
		key := longTextKey{variable: c.number(4), observation: c.number(observationWidth)}
		c.take(1, 1) // whether it is binary
		s.longTexts[key] = c.take(c.number(4), 1)
	}
}

func taggedStorage(code uint64) (storage, bool) {
	const longestText = 2045
	if code >= 1 && code <= longestText {
		return storage{fixedText, int(code)}, true
	}
	found, ok := taggedStorages[code]
	return found, ok
}

var taggedStorages = map[uint64]storage{
	32768: {longText, 8}, 65526: {float, 8}, 65527: {float, 4}, 65528: {integer, 4}, 65529: {integer, 2}, 65530: {integer, 1},
}
