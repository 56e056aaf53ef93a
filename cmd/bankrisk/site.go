package main

import (
	"errors"
	"fmt"
	"io/fs"
	"net"
	"os"
	"os/signal"
	"strconv"
	"syscall"

	"github.com/spf13/cobra"

	"bankrisk/internal/calc"
	"bankrisk/web/export"
	"bankrisk/web/server"
)

func serveCommand(openSite func() (fs.FS, error)) *cobra.Command {
	var addr string
	cmd := &cobra.Command{
		Use:   "serve [--addr 127.0.0.1:8080]",
		Short: "Serve the site",
		Args:  argCount(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			if !isHostAndPort(addr) {
				return &calc.FieldError{Key: "--addr", Value: addr, Problem: "must be host:port with a port from 0 to 65535, such as 127.0.0.1:8080"}
			}
			site, err := openSite()
			if err != nil {
				return err
			}
			ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
			defer stop()
			listener, err := net.Listen("tcp", addr)
			if err != nil {
				return fmt.Errorf("%w; choose another --addr (port 0 picks a free one)", err)
			}
			fmt.Fprintln(cmd.OutOrStdout(), siteURL(*listener.Addr().(*net.TCPAddr)))
			return server.Serve(ctx, listener, site)
		},
	}
	cmd.Flags().StringVar(&addr, "addr", "127.0.0.1:8080", "where to listen, `host:port`; port 0 picks a free one")
	return cmd
}

// isHostAndPort reports whether an address is host:port, with a port that fits in 16 bits.
func isHostAndPort(addr string) bool {
	_, port, err := net.SplitHostPort(addr)
	if err != nil {
		return false
	}
	_, err = strconv.ParseUint(port, 10, 16)
	return err == nil
}

// siteURL returns a URL that a browser on this machine can open.
func siteURL(addr net.TCPAddr) string {
	if addr.IP.IsUnspecified() {
		addr.IP = net.IPv4(127, 0, 0, 1)
	}
	return "http://" + addr.String() + "/"
}

func exportCommand(openSite func() (fs.FS, error)) *cobra.Command {
	return &cobra.Command{
		Use:   "export DIR",
		Short: "Write the site into a folder, for any static host",
		Long: "Write the site into a folder, for any static host. An earlier export there is updated.\n" +
			"Your own files are never overwritten or removed.",
		Args: argCount(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			site, err := openSite()
			if err != nil {
				return err
			}
			n, err := export.Write(args[0], site)
			if errors.Is(err, export.ErrInTheWay) {
				return calc.Refuse(args[0], "%v; move it, or choose another folder", err)
			}
			if err == nil {
				fmt.Fprintf(cmd.OutOrStdout(), "Wrote %d files to %s\n", n, args[0])
			}
			return err
		},
	}
}
