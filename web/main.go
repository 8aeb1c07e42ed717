// Web builds the web page into a folder that any static server can host, and may serve that on loopback.
//
//	go run ./web --serve
package main

import (
	"flag"
	"fmt"
	"net"
	"net/http"
	"os"
	"strconv"
	"time"
)

func main() {
	out := flag.String("out", "web/dist", "the `folder` to build the page in")
	serves := flag.Bool("serve", false, "then serve the page on loopback, until interrupted")
	port := flag.Int("port", 8080, "the `port` to serve on; 0 takes any that is free")
	if flag.Parse(); flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := run(*out, *serves, *port); err != nil {
		fmt.Fprintln(os.Stderr, "web:", err)
		os.Exit(1)
	}
}

func run(out string, serves bool, port int) error {
	site, err := build()
	if err != nil {
		return err
	}
	if err := site.write(out); err != nil {
		return err
	}
	fmt.Printf("The page is in %s: %d files, %.2f MB to download.\n", out, len(site), site.megabytes())
	if !serves {
		return nil
	}
	listener, err := net.Listen("tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(port)))
	if err != nil {
		return fmt.Errorf("%w; choose another with --port", err)
	}
	fmt.Printf("Serving it at http://%s/\n", listener.Addr())
	return (&http.Server{Handler: site, ReadHeaderTimeout: time.Minute}).Serve(listener)
}
