package jupyter

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// A Location says which of Jupyter's data folders holds the kernelspec. At most
// one field may be set; the zero value is the current user's folder.
type Location struct {
	Prefix    string // PREFIX/share/jupyter
	SysPrefix bool   // the active Python environment
	System    bool   // every user of the machine
}

// kernelDir returns the absolute path of the kernelspec's folder.
func (l Location) kernelDir(name string) (string, error) {
	data, err := l.dataDir(runtime.GOOS)
	if err != nil {
		return "", err
	}
	return filepath.Abs(filepath.Join(data, "kernels", name))
}

func (l Location) dataDir(goos string) (string, error) {
	switch {
	case l.Prefix != "" && (l.SysPrefix || l.System), l.SysPrefix && l.System:
		return "", errors.New("choose one of --prefix, --sys-prefix and --system")
	case l.Prefix != "":
		return filepath.Join(l.Prefix, "share", "jupyter"), nil
	case l.SysPrefix:
		prefix, err := pythonPrefix()
		return filepath.Join(prefix, "share", "jupyter"), err
	case l.System:
		return systemDataDir(goos), nil
	}
	return userDataDir(goos)
}

// Caveat returns what the user must still do for Jupyter to look in the location, or "".
func (l Location) Caveat() string { return l.caveat(runtime.GOOS) }

func (l Location) caveat(goos string) string {
	if l.System && goos == "windows" && !switchedOn("JUPYTER_USE_PROGRAMDATA") {
		return "Warning: jupyter_core 5.8 and later ignore this folder unless JUPYTER_USE_PROGRAMDATA=1 is set. " +
			"Set it for every user, or install with --sys-prefix."
	}
	return ""
}

// switchedOn reads a variable as Jupyter does: any value but a no turns it on, even an empty one.
func switchedOn(variable string) bool {
	value, set := os.LookupEnv(variable)
	return set && !slices.Contains([]string{"no", "n", "false", "off", "0", "0.0"}, strings.ToLower(value))
}

func usesPlatformDirs() bool { return switchedOn("JUPYTER_PLATFORM_DIRS") }

func systemDataDir(goos string) string {
	switch {
	case goos == "windows":
		return filepath.Join(cmp.Or(os.Getenv("PROGRAMDATA"), `C:\ProgramData`), "jupyter")
	case !usesPlatformDirs():
		return "/usr/local/share/jupyter"
	case goos == "darwin":
		return "/Library/Application Support/Jupyter"
	}
	shared := filepath.SplitList(os.Getenv("XDG_DATA_DIRS"))
	if len(shared) == 0 || slices.ContainsFunc(shared, func(dir string) bool { return filepath.Clean(dir) == "/usr/local/share" }) {
		return "/usr/local/share/jupyter"
	}
	return filepath.Join(shared[0], "jupyter")
}

func userDataDir(goos string) (string, error) {
	if dir := os.Getenv("JUPYTER_DATA_DIR"); dir != "" {
		return dir, nil
	}
	variable, underHome := "XDG_DATA_HOME", ".local/share/jupyter"
	switch {
	case goos == "darwin" && usesPlatformDirs():
		variable, underHome = "", "Library/Application Support/Jupyter"
	case goos == "darwin":
		variable, underHome = "", "Library/Jupyter"
	case goos == "windows" && usesPlatformDirs():
		variable, underHome = "LOCALAPPDATA", "AppData/Local/jupyter"
	case goos == "windows":
		variable, underHome = "APPDATA", ".jupyter/data"
	}
	if dir := os.Getenv(variable); dir != "" {
		return filepath.Join(dir, "jupyter"), nil
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return "", fmt.Errorf("cannot find Jupyter's data folder (%w); set JUPYTER_DATA_DIR", err)
	}
	return filepath.Join(home, filepath.FromSlash(underHome)), nil
}

// pythonPrefix returns sys.prefix of the active environment, else of the first
// Python on PATH.
func pythonPrefix() (string, error) {
	if prefix := cmp.Or(os.Getenv("VIRTUAL_ENV"), os.Getenv("CONDA_PREFIX")); prefix != "" {
		return prefix, nil
	}
	for _, python := range []string{"python3", "python"} {
		out, err := exec.Command(python, "-c", "import sys; print(sys.prefix)").Output()
		if prefix := strings.TrimSpace(string(out)); err == nil && prefix != "" {
			return prefix, nil
		}
	}
	return "", errors.New("--sys-prefix found no Python; activate an environment, or name it with --prefix")
}
