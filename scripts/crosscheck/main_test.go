package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestACallThatWindowsLacks(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{
		"go.mod":  "module unixonly\n",
		"main.go": "package main\n\nimport \"syscall\"\n\nfunc main() { syscall.Umask(0) }\n",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if err := check(dir, "darwin/arm64"); err != nil {
		t.Errorf("darwin: %v", err)
	}
	if err := check(dir, "windows/amd64"); err == nil || !strings.Contains(err.Error(), "syscall.Umask") {
		t.Errorf("windows: got %v, want syscall.Umask undefined", err)
	}
}
