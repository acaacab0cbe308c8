// Package pdf prints a web page with a browser of the Chromium family, which
// keeps its pictures as vectors and its text as text.
package pdf

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// A Browser is the path of a program that can print.
type Browser string

// Find returns the browser that SYNGAR_BROWSER names, or else one that is installed.
func Find() (Browser, error) {
	if name := os.Getenv("SYNGAR_BROWSER"); name != "" {
		path, err := exec.LookPath(name)
		if err != nil {
			return "", fmt.Errorf("SYNGAR_BROWSER names no program: %w", err)
		}
		return Browser(path), nil
	}
	for _, name := range candidates() {
		if path, err := exec.LookPath(name); err == nil {
			return Browser(path), nil
		}
	}
	return "", errors.New("a PDF needs Chromium, Chrome or Edge, and none was found; name one in SYNGAR_BROWSER, or write an .html file and print it from any browser")
}

func candidates() []string {
	names := []string{"chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"}
	for _, app := range []string{"Google Chrome", "Chromium", "Microsoft Edge"} {
		names = append(names, "/Applications/"+app+".app/Contents/MacOS/"+app)
	}
	for _, variable := range []string{"ProgramFiles", "ProgramFiles(x86)", "LocalAppData"} {
		if dir := os.Getenv(variable); dir != "" {
			names = append(names, filepath.Join(dir, `Google\Chrome\Application\chrome.exe`), filepath.Join(dir, `Microsoft\Edge\Application\msedge.exe`))
		}
	}
	return names
}

// Print returns a page as a PDF. It works in dir and leaves nothing there. That
// is where the page's relative links lead, and a browser confined as a snap
// could not read the system's temporary folder.
func (b Browser) Print(ctx context.Context, page []byte, dir string) ([]byte, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	work, err := os.MkdirTemp(dir, "syngar-print-")
	if err != nil {
		return nil, fmt.Errorf("cannot write in %s: %w", dir, errors.Unwrap(err))
	}
	source, result := work+".html", filepath.Join(work, "page.pdf")
	defer func() { _, _ = os.RemoveAll(work), os.Remove(source) }()
	if err := os.WriteFile(source, page, 0o600); err != nil {
		return nil, err
	}
	args := []string{"--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync",
		// The page needs no network, and a notebook from elsewhere should not reach it by being printed.
		"--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND",
		"--user-data-dir=" + filepath.Join(work, "profile"), "--no-pdf-header-footer", "--print-to-pdf=" + result}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // without which it refuses to start as root
	}
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(source), "/")}
	cmd := exec.CommandContext(ctx, string(b), append(args, address.String())...)
	cmd.Cancel = func() error { return cmd.Process.Signal(os.Interrupt) }
	cmd.WaitDelay = 5 * time.Second
	said, err := cmd.CombinedOutput()
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	data, _ := os.ReadFile(result)
	if bytes.HasPrefix(data, []byte("%PDF")) && bytes.HasSuffix(bytes.TrimSpace(data), []byte("%%EOF")) {
		return data, nil
	} else if err == nil {
		err = errors.New("it wrote no PDF")
	}
	return nil, fmt.Errorf("%s could not print the page: %w\n%s", b, err, bytes.TrimSpace(said[max(0, len(said)-500):]))
}
