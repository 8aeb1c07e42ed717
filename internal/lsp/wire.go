package lsp

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"example.org/verify/internal/limits"
)

// This file frames messages. The protocol package's own connection ends at the first malformed one, and this one goes on.

// A wire is the connection to an editor. Any goroutine may write to it.
type wire struct {
	in *bufio.Reader

	mu      sync.Mutex
	out     io.Writer
	calls   int64
	waiting map[jsonrpc2.ID]func(error) // for the answers to the server's own requests
}

func newWire(in io.Reader, out io.Writer) *wire {
	return &wire{in: bufio.NewReader(in), out: out, waiting: map[jsonrpc2.ID]func(error){}}
}

// read returns the next request or notification. What is malformed is answered with an error, and passed over.
func (w *wire) read() (jsonrpc2.Message, error) {
	for {
		body, err := w.frame()
		if _, isTooLong := errors.AsType[*limits.Error](err); err != nil && !isTooLong {
			return nil, err
		}
		var message jsonrpc2.Message
		if err == nil {
			message, err = jsonrpc2.DecodeMessage(body)
		}
		switch response, isResponse := message.(*jsonrpc2.Response); {
		case err != nil:
			w.reply(jsonrpc2.ID{}, nil, coded(err, jsonrpc2.ParseError))
		case isResponse:
			w.deliver(response)
		default:
			return message, nil
		}
	}
}

// frame returns the body of the next message. After a wrong length the header
// starts in the middle of a line, so it is looked for there too, and all before it is dropped.
func (w *wire) frame() ([]byte, error) {
	length := int64(-1)
	for {
		line, err := w.lineEnd()
		if err != nil {
			return nil, err
		}
		const header = "content-length:"
		if line = bytes.ToLower(line); len(line) == 0 && length >= 0 {
			break
		}
		if at := bytes.LastIndex(line, []byte(header)); at >= 0 {
			if length, err = strconv.ParseInt(string(bytes.TrimSpace(line[at+len(header):])), 10, 64); err != nil {
				length = -1
			}
		}
	}
	if err := limits.Check(float64(length), limits.MessageBytes, "bytes in a message"); err != nil {
		return nil, err // the body is dropped on the way to the next header
	}
	body := make([]byte, length)
	_, err := io.ReadFull(w.in, body)
	return body, err
}

// lineEnd reads a line of any length, and returns enough of its end to hold a header.
func (w *wire) lineEnd() (line []byte, err error) {
	const longestHeader = 256
	for {
		part, err := w.in.ReadSlice('\n')
		line = append(line[max(len(line)-longestHeader, 0):], part...)
		if !errors.Is(err, bufio.ErrBufferFull) {
			return bytes.TrimSpace(line), err
		}
	}
}

// coded returns an error with a code of the protocol: its own, or else the given one.
func coded(err error, code jsonrpc2.Code) error {
	if _, hasCode := errors.AsType[*jsonrpc2.Error](err); hasCode || err == nil {
		return err
	}
	return jsonrpc2.NewError(code, err.Error())
}

func (w *wire) write(body []byte) {
	w.mu.Lock()
	defer w.mu.Unlock()
	_, _ = fmt.Fprintf(w.out, "Content-Length: %d\r\n\r\n%s", len(body), body) // an editor that is gone also ends the input
}

func (w *wire) reply(id jsonrpc2.ID, result []byte, err error) {
	w.write(jsonrpc2.AppendResponse(nil, id, result, coded(err, jsonrpc2.InternalError)))
}

func (w *wire) notify(method string, params []byte) {
	w.write(jsonrpc2.AppendNotification(nil, method, params))
}

// call sends a request. Its outcome goes to answered, if that is not nil, which must not block.
func (w *wire) call(method string, params []byte, answered func(error)) {
	w.mu.Lock()
	w.calls++
	id := jsonrpc2.NewNumberID(w.calls)
	if answered != nil {
		w.waiting[id] = answered
	}
	w.mu.Unlock()
	w.write(jsonrpc2.AppendCall(nil, id, method, params))
}

func (w *wire) deliver(response *jsonrpc2.Response) {
	w.mu.Lock()
	answered := w.waiting[response.ID()]
	delete(w.waiting, response.ID())
	w.mu.Unlock()
	if answered != nil {
		answered(response.Err())
	}
}

// encode returns a value of the protocol as JSON. Only a bug makes one that has none.
func encode[T any](value T) []byte {
	data, err := protocol.Marshal(value)
	if err != nil {
		panic(err)
	}
	return data
}

func decode[T any](params []byte) (*T, error) {
	value := new(T)
	return value, coded(protocol.Unmarshal(params, value), jsonrpc2.InvalidParams)
}
