package strategy

// A Circuit is a controller of latches and gates whose states were not listed, as
// they can be very many. [Encode] writes it in the formats for circuits as it is,
// and lists its states for the others.
type Circuit struct{ common }

// Size returns 0, as the states are not listed.
func (c *Circuit) Size() int { return 0 }

// States returns nil, as the states are not listed.
func (c *Circuit) States() []string { return nil }

// Latches returns the number of latches.
func (c *Circuit) Latches() int { return c.inside().Circuit.Latches() }

// Gates returns the number of AND gates.
func (c *Circuit) Gates() int { return c.inside().Circuit.Gates() }
