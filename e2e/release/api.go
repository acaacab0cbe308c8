package release

import (
	"fmt"
	"go/format"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"maps"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Internal reports whether other modules are barred from importing a path.
func Internal(path string) bool { return slices.Contains(strings.Split(path, "/"), "internal") }

// Importer returns the packages of a checkout, and those that it depends on.
func Importer(checkout string) types.Importer {
	return importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) {
		file, err := Go(checkout, "list", "-export", "-f", "{{.Export}}", path)
		if err != nil {
			return nil, err
		}
		return os.Open(strings.TrimSpace(file))
	})
}

// API returns what a package exports as Go source without bodies, which any
// later toolchain can read. A type that is an alias of an internal one of the
// same name is written out, since callers see no difference.
func API(pkg *types.Package) ([]byte, error) {
	w := apiWriter{pkg: pkg, imports: map[string]bool{}}
	var hidden []types.Object
	for _, name := range pkg.Scope().Names() {
		object := pkg.Scope().Lookup(name)
		if object.Exported() {
			w.declare(object)
		} else if _, ok := object.(*types.TypeName); ok {
			hidden = append(hidden, object)
		}
	}
	// An unexported type is part of the API once a declaration mentions it.
	mentioned := func(o types.Object) bool {
		return regexp.MustCompile(`\b` + o.Name() + `\b`).MatchString(w.body.String())
	}
	for at := slices.IndexFunc(hidden, mentioned); at >= 0; at = slices.IndexFunc(hidden, mentioned) {
		w.declare(hidden[at])
		hidden = slices.Delete(hidden, at, at+1)
	}
	head := "package " + pkg.Name() + "\n"
	for _, path := range slices.Sorted(maps.Keys(w.imports)) {
		head += "import " + strconv.Quote(path) + "\n"
	}
	return format.Source([]byte(head + w.body.String()))
}

type apiWriter struct {
	pkg     *types.Package
	imports map[string]bool
	body    strings.Builder
}

func (w *apiWriter) line(format string, args ...any) { fmt.Fprintf(&w.body, format+"\n", args...) }

func (w *apiWriter) qualify(p *types.Package) string {
	if p == w.pkg || Internal(p.Path()) {
		return ""
	}
	w.imports[p.Path()] = true
	return p.Name()
}

func (w *apiWriter) spell(t types.Type) string { return types.TypeString(t, w.qualify) }

func (w *apiWriter) declare(object types.Object) {
	switch object := object.(type) {
	case *types.Const:
		kind := w.spell(object.Type())
		if strings.HasPrefix(kind, "untyped") {
			kind = ""
		}
		w.line("const %s %s = %s", object.Name(), kind, constantText(object))
	case *types.TypeName:
		named, ok := types.Unalias(object.Type()).(*types.Named)
		if object.IsAlias() && (!ok || named.Obj().Pkg() == nil || !Internal(named.Obj().Pkg().Path())) {
			w.line("type %s = %s", object.Name(), w.spell(types.Unalias(object.Type())))
		} else {
			w.define(object.Name(), named)
		}
	default:
		w.line("%s", types.ObjectString(object, w.qualify))
	}
}

// constantText writes a constant's exact value, which for a float is a fraction.
func constantText(c *types.Const) string {
	text := c.Val().ExactString()
	if c.Type().Underlying().(*types.Basic).Info()&types.IsFloat != 0 && !strings.Contains(text, "p") {
		return "1.0 * " + text
	}
	return text
}

func (w *apiWriter) define(name string, t *types.Named) {
	heading := name + strings.TrimPrefix(w.spell(t), t.Obj().Name()) // with any type parameters
	if s, ok := t.Underlying().(*types.Struct); ok {
		w.line("type %s struct {", heading)
		w.fields(s)
		w.line("}")
	} else {
		w.line("type %s %s", heading, w.spell(t.Underlying()))
	}
	for method := range t.Methods() {
		if s := method.Signature(); method.Exported() {
			w.line("func (%s) %s%s", w.spell(s.Recv().Type()), method.Name(), strings.TrimPrefix(w.spell(s), "func"))
		}
	}
}

// fields writes those that callers can reach. Of the others, all that callers
// can tell is whether they allow ==.
func (w *apiWriter) fields(s *types.Struct) {
	canCompare := true
	for field := range s.Fields() {
		switch {
		case field.Embedded():
			w.line("%s", w.spell(field.Type()))
		case field.Exported():
			w.line("%s %s", field.Name(), w.spell(field.Type()))
		case !types.Comparable(field.Type()):
			canCompare = false
		}
	}
	if !canCompare {
		w.line("_ [0]func()")
	}
}
