package stata

import "encoding/binary"

// readUntagged reads the formats 114 and 115, of Stata 10 to 12.
func readUntagged(data []byte) (*dataSet, error) {
	const (
		nameWidth, formatWidth, labelWidth, timeWidth = 33, 49, 81, 18
		highByteFirst                                 = 1
	)
	c := &cursor{rest: data, order: binary.LittleEndian}
	release := int(c.number(1))
	if release != 114 && release != 115 {
		return nil, unknownFormat(release)
	}
	if c.number(1) == highByteFirst {
		c.order = binary.BigEndian
	}
	c.expect("\x01\x00")
	count := c.number(2)
	observations := c.number(4)
	c.take(1, labelWidth+timeWidth)

	s := &dataSet{release: release, order: c.order}
	s.readStorages(c, count, 1, untaggedStorage)
	s.readNames(c, nameWidth)
	c.take(count+1, 2) // the sort order
	s.readFormats(c, formatWidth)
	s.readLabelSets(c, nameWidth)
	s.readLabels(c, labelWidth)
	for more := true; more; { // notes, which end with an empty one
		more = c.number(1) != 0
		c.take(c.number(4), 1)
	}
	s.readRows(c, observations)
	for len(c.rest) > 0 {
		s.readValueLabels(c, nameWidth)
	}
	if c.failed {
		return nil, errDamaged
	}
	return s, nil
}

func untaggedStorage(code uint64) (storage, bool) {
	const longestText = 244
	if code >= 1 && code <= longestText {
		return storage{fixedText, int(code)}, true
	}
	found, ok := untaggedStorages[code]
	return found, ok
}

var untaggedStorages = map[uint64]storage{251: {integer, 1}, 252: {integer, 2}, 253: {integer, 4}, 254: {float, 4}, 255: {float, 8}}
