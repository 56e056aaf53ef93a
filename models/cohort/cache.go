package cohort

import "sync"

// cache keeps values that many valuations share and none changes. It is safe for
// concurrent use. When it would pass its budget, it drops the oldest values.
type cache[K comparable, V interface{ bytes() int }] struct {
	build func(K) V

	mu     sync.Mutex
	values map[K]V
	order  []K
	size   int

	lastKey K // spares the hashing of a run of equal keys
	last    *V
}

// cacheBudget is the memory that each cache may hold, in bytes.
const cacheBudget = 12 << 20

func (c *cache[K, V]) get(key K) V {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.last == nil || key != c.lastKey {
		c.last = new(c.find(key))
		c.lastKey = key
	}
	return *c.last
}

func (c *cache[K, V]) find(key K) V {
	const overhead = 1 << 10 // of an entry, generously
	value, found := c.values[key]
	if found {
		return value
	}
	if c.values == nil {
		c.values = map[K]V{}
	}
	value = c.build(key)
	c.size += value.bytes() + overhead
	for c.size > cacheBudget && len(c.order) > 0 {
		oldest := c.order[0]
		c.size -= c.values[oldest].bytes() + overhead
		delete(c.values, oldest)
		c.order = c.order[1:]
	}
	c.values[key] = value
	c.order = append(c.order, key)
	return value
}
