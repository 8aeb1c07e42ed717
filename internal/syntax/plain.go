// Package syntax is the folder of the packages that turn text into trees and trees into text.
package syntax

import "example.org/verify/exprtree"

// Plain is e.String.
func Plain(e *exprtree.Expr) string { return e.String() }
