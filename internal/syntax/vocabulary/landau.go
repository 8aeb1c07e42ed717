package vocabulary

// A Landau is one of the symbols for orders of growth.
type Landau uint8

// The symbols. Those from Theta on are also common names of functions.
const (
	BigO Landau = iota + 1
	LittleO
	Theta
	Omega
	LittleOmega
)

// LandauOf returns the symbol that a name may stand for, or 0.
func LandauOf(name string) Landau {
	switch name {
	case "O", "calO", "scrO":
		return BigO
	case "o":
		return LittleO
	case "Theta":
		return Theta
	case "Omega":
		return Omega
	case "omega":
		return LittleOmega
	}
	return 0
}
