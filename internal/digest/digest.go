// Package digest identifies the inputs of a report by their hashes.
package digest

import (
	"crypto/sha256"
	"encoding/hex"
)

// An Input is a file or a text, with its SHA-256 as sha256sum prints it.
type Input struct {
	Name   string `json:"name"`
	SHA256 string `json:"sha256"`
}

// Of returns the input that has these bytes.
func Of(name string, data []byte) Input {
	sum := sha256.Sum256(data)
	return Input{name, hex.EncodeToString(sum[:])}
}
