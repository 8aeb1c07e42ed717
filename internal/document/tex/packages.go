package tex

import (
	"cmp"
	"embed"
	"errors"
	"io/fs"
	"path"
	"strings"
	"sync"

	"example.org/verify/internal/document"
	"example.org/verify/internal/document/tex/engine"
	"example.org/verify/internal/syntax/vocabulary"
)

// builtin holds what LaTeX, its classes and its packages mean for formulas and their numbers. It is written in TeX.
//
//go:embed packages
var builtin embed.FS

var kernelOnce struct {
	sync.Once
	definitions engine.Definitions
}

// kernel returns the definitions that every document starts with. They are read on first use.
func kernel() engine.Definitions {
	kernelOnce.Do(func() { kernelOnce.definitions = readKernel() })
	return kernelOnce.definitions
}

func readKernel() engine.Definitions {
	r := newReader(Macros{})
	for _, name := range []string{"latex.ltx", "amsmath.sty", "etoolbox.sty", "symbols.ltx"} {
		r.loadBuiltin(name)
	}
	return r.engine.Definitions()
}

// builtinNames gives the file that stands for a class or package of another name. One that is
// "known" needs none: its commands are the kernel's or the lexer's, or have no bearing on formulas.
var builtinNames = vocabulary.Table(
	"known: article.cls scrartcl.cls extarticle.cls amsart.cls amsproc.cls minimal.cls standalone.cls subfiles.cls "+
		"amsmath.sty amssymb.sty amsfonts.sty amsthm.sty mathtools.sty etoolbox.sty ifthen.sty xifthen.sty xparse.sty environ.sty calc.sty "+
		"cancel.sty IEEEtrantools.sty verbatim.sty fancyvrb.sty listings.sty comment.sty shortvrb.sty alltt.sty bm.sty mathrsfs.sty "+
		"inputenc.sty fontenc.sty lmodern.sty geometry.sty graphicx.sty xcolor.sty color.sty url.sty enumitem.sty booktabs.sty microtype.sty "+
		"xspace.sty import.sty subfiles.sty thmtools.sty appendix.sty chngcntr.sty",
	"book.cls: report.cls scrbook.cls scrreprt.cls extbook.cls extreport.cls memoir.cls",
	"revtex4.cls: revtex4-1.cls revtex4-2.cls",
)

// loadBuiltin reads our own file for a class or package, and reports whether there is one.
func (r *Reader) loadBuiltin(name string) bool {
	text, err := builtin.ReadFile("packages/" + name)
	if err != nil {
		return false
	}
	r.engine.AsPackage(func() { r.read(document.NewSource(name, string(text)), file{kind: builtinFile}) })
	return true
}

func (r *Reader) documentClass(t engine.Token) {
	if r.file().hasClass = true; r.numbered || r.chapter != nil && r.chapter.found { // a part that can also be set alone
		r.skipArguments(t, "[m")
		return
	}
	options, _ := r.engine.Option()
	name := r.word()
	if name == "subfiles" {
		return
	}
	r.numbered = true
	r.engine.Define("@classoptionslist", engine.Constant(options), true)
	for _, counter := range append([]string{"equation"}, sectionCommands...) {
		if r.engine.Lookup("c@"+counter) != nil {
			r.engine.SetCount("c@"+counter, 0, true)
		}
	}
	main := r.stack[0].path
	r.engine.Define("jobname", engine.Constant(t.Parse(strings.TrimSuffix(path.Base(main), path.Ext(main)))), true)
	r.usePackage(t, name, ".cls", nil)
	r.readAux(main)
}

func (r *Reader) usePackages(t engine.Token, extension string) {
	options, _ := r.engine.Option()
	for name := range strings.SplitSeq(r.word(), ",") {
		r.usePackage(t, strings.TrimSpace(name), extension, options)
	}
}

// usePackage loads a class or package once: our own, or else the project's. One that is neither may define any name.
func (r *Reader) usePackage(t engine.Token, name, extension string, options []engine.Token) {
	full := path.Base(name) + extension
	if name == "" || r.engine.Lookup("ver@"+full) != nil {
		return
	}
	r.engine.Define("ver@"+full, engine.Constant(nil), true)
	if strings.Contains(engine.Spell(options), "showonlyrefs") || full == "autonum.sty" {
		r.engine.Define("@showonlyrefs", engine.Constant(nil), true)
	}
	if builtinNames(full) == "known" || r.loadBuiltin(cmp.Or(builtinNames(full), full)) {
		return
	}
	found, err := r.find(name, extension)
	if err != nil || r.embedded {
		if r.engine.Incomplete = true; err != nil && !errors.Is(err, fs.ErrNotExist) && !r.embedded {
			r.notice(t.Place, "%s is not read: %v", name, err)
		}
		return
	}
	outer := r.engine.Lookup("@options")
	r.engine.Set("@options", engine.Constant(options))
	r.engine.AsPackage(func() { r.includeFile(t, name, file{path: found, kind: packageFile}) })
	r.engine.Set("@options", outer)
}
