package server

import (
	"context"
	"io/fs"
	"net"
	"net/http"
	"time"
)

// grace is how long requests under way may take to finish when the server stops.
const grace = 3 * time.Second

// Serve serves a site until ctx ends, and then closes the listener and its connections.
func Serve(ctx context.Context, listener net.Listener, site fs.FS) error {
	server := &http.Server{
		Handler:           Handler(site),
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       30 * time.Second,
		WriteTimeout:      5 * time.Minute, // the WebAssembly files on a slow line
		IdleTimeout:       2 * time.Minute,
		MaxHeaderBytes:    64 << 10,
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	stopping, cancel := context.WithTimeout(context.WithoutCancel(ctx), grace)
	defer cancel()
	if server.Shutdown(stopping) != nil {
		return server.Close()
	}
	return nil
}
