// Package number reads numbers as people type them and writes them for people to read.
package number
