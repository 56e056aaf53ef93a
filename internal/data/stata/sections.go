package stata

// This file reads the sections that all formats have.

// readStorages makes the variables from the codes of their types.
func (s *dataSet) readStorages(c *cursor, count uint64, width int, storageOf func(code uint64) (storage, bool)) {
	const leastBytes = 33 + 49 + 33 + 81 // that a variable's name, format and labels take
	if count > uint64(len(c.rest)/leastBytes) {
		c.fail()
		return
	}
	s.variables = make([]variable, count)
	for i := range s.variables {
		found, known := storageOf(c.number(width))
		if !known {
			c.fail()
		}
		s.variables[i].storage = found
	}
}

func (s *dataSet) readNames(c *cursor, width int) {
	for i := range s.variables {
		s.variables[i].name = c.text(width)
	}
}

func (s *dataSet) readFormats(c *cursor, width int) {
	for i := range s.variables {
		s.variables[i].period = periodOf(c.text(width))
	}
}

func (s *dataSet) readLabelSets(c *cursor, width int) {
	for i := range s.variables {
		s.variables[i].labelSet = c.text(width)
	}
}

func (s *dataSet) readLabels(c *cursor, width int) {
	for i := range s.variables {
		s.variables[i].label = c.text(width)
	}
}

func (s *dataSet) readRows(c *cursor, observations uint64) {
	width := 0
	for _, v := range s.variables {
		width += v.storage.width
	}
	s.rows = c.take(observations, width)
}

// readValueLabels reads one set of labels. Each label is kept with all that follows it, since decode finds its end.
func (s *dataSet) readValueLabels(c *cursor, nameWidth int) {
	const padding = 3
	length := c.number(4)
	name := c.text(nameWidth)
	c.take(padding, 1)
	table := cursor{rest: c.take(length, 1), order: c.order}
	count := table.number(4)
	textLength := table.number(4)
	offsets := table.take(count, 4)
	values := table.take(count, 4)
	texts := table.take(textLength, 1)
	if table.failed {
		c.fail()
		return
	}
	labels := map[int32][]byte{}
	for i := 0; i < len(offsets); i += 4 {
		offset := uint64(c.order.Uint32(offsets[i:]))
		if offset > textLength {
			c.fail()
			return
		}
		labels[int32(c.order.Uint32(values[i:]))] = texts[offset:]
	}
	if s.valueLabels == nil {
		s.valueLabels = map[string]map[int32][]byte{}
	}
	s.valueLabels[name] = labels
}
