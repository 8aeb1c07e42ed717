//go:build js && wasm

// Wasm is the engine of the web page, as it runs in a worker. It calls the functions of the object that worker.js names host.
package main

import (
	"context"
	"errors"
	"runtime"
	"syscall/js"

	"example.org/verify/web/engine"
)

// ballast is the size of a block that is never touched. The prover keeps little and allocates much, so without it the collector would run all the time.
const ballast = 64 << 20

func main() {
	defer runtime.KeepAlive(make([]byte, ballast))
	host := js.Global().Get("host")
	e := engine.Engine{Progress: func(done, total int) { host.Call("progress", done, total) }}
	host.Call("ready", js.FuncOf(func(_ js.Value, args []js.Value) any {
		answer, err := e.Answer(context.Background(), args[0].String(), filesOf(host, args[1]))
		if err != nil {
			return map[string]any{"error": err.Error()}
		}
		return map[string]any{"answer": string(answer)}
	}))
	select {}
}

func filesOf(host, dropped js.Value) []engine.File {
	files := make([]engine.File, dropped.Length())
	for i := range files {
		file := dropped.Index(i)
		files[i] = engine.File{Path: file.Get("path").String(), Read: func(most int) ([]byte, error) {
			bytes := host.Call("read", file.Get("blob"), most)
			if bytes.IsNull() {
				return nil, errors.New("the browser cannot read it; if it has changed, choose it again")
			}
			data := make([]byte, bytes.Length())
			js.CopyBytesToGo(data, bytes)
			return data, nil
		}}
	}
	return files
}
