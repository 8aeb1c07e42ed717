// Package limits states every limit of the tool, and meters work against them.
//
// Limits count bytes, terms and steps, never time, so a verdict is the same on
// any machine. docs/limits.md lists them for users; a test keeps the two equal.
package limits

// Limits on input. They are checked before the work starts.
const (
	// FileBytes bounds a document with all that it includes. A long textbook is 3 MB.
	FileBytes = 32 << 20
	// FormulaBytes bounds one formula or claim. A full page of algebra is 5 kB.
	FormulaBytes = 1 << 20
	// Statements bounds the relations of a document, where a formula without one counts as one too. The rest is not read.
	Statements = 1_200_000
	// LongDocument is the weight past which a document is judged in windows. A token weighs 1, a formula 2 and a relation 12.
	LongDocument = 1_000_000
	// WindowWeight is that of one window.
	WindowWeight = 20_000
	// CarriedWeight bounds the earlier formulas that a window is read with.
	CarriedWeight = 30_000
	// ProseBytes bounds the words that are kept of a document. Its formulas are read all the same.
	ProseBytes = 8 << 20
	// ProblemBytes bounds a problem file.
	ProblemBytes = 4 << 20
	// Nesting bounds the depth of a formula, and so every recursion over a tree.
	Nesting = 200
	// MarkdownNesting bounds the lists, quotations and other blocks of Markdown that lie in each other.
	MarkdownNesting = 32
	// MarkdownParts bounds the lines of a Markdown file, and its blocks, formulas and spans of code. A long textbook has 100,000.
	MarkdownParts = 1_000_000
	// SiteLevels bounds the folders above a page of Markdown in which the settings of its site are looked for.
	SiteLevels = 8
	// SiteFiles bounds the files that are opened for the macros and the chapter number of one page of Markdown.
	SiteFiles = 300
	// SiteFileBytes bounds each of those. Settings and templates have a few kB.
	SiteFileBytes = 1 << 20
	// MessageBytes bounds one message to the language server. It holds a document at its limit, as JSON.
	MessageBytes = 4 * FileBytes
	// IncludeDepth bounds files that include files.
	IncludeDepth = 16
	// Includes bounds the files that one document includes.
	Includes = 2_000
	// RootLevels bounds the folders above a chapter in which its root is looked for.
	RootLevels = 3
	// RootFiles bounds the LaTeX files that are looked at in that search.
	RootFiles = 500
	// Roots bounds those among them that are read in full, to see what they include.
	Roots = 16
	// ArchiveBytes bounds an archive, and also the members of it that are kept in memory. A long paper with its figures is 50 MB.
	ArchiveBytes = 256 << 20
	// UnpackedBytes bounds what is unpacked from an archive, and what all its documents read.
	UnpackedBytes = 1 << 30
	// ArchiveMembers bounds the files, folders and links of an archive.
	ArchiveMembers = 20_000
	// ArchiveRatio bounds the bytes unpacked for each byte of an archive. Text packs to about a quarter.
	ArchiveRatio = 100
	// ArchiveRatioFrom is how much is unpacked before that ratio counts.
	ArchiveRatioFrom = 16 << 20
	// DocumentMacroTokens bounds what all the macros of one document may expand to, beyond eight tokens for each of its own.
	DocumentMacroTokens = 2_000_000
	// MacroTokens bounds what one use of a macro may expand to, beyond eight tokens for each of its arguments.
	MacroTokens = 50_000
	// P bounds the parameter of derive. One case holds about P terms.
	P = 100_000
	// Cases bounds the sum of all P in one run of derive, which its time follows.
	Cases = 200_000_000
	// ReportedCases is Cases for a run that writes every term out.
	ReportedCases = 600_000
	// Digits bounds the digits that eval prints.
	Digits = 100_000
	// Rows bounds a table of values.
	Rows = 100_000
	// MatrixSize bounds the rows and the columns of a matrix that is written out. Past it, a claim is undecided.
	MatrixSize = 16
)

// Limits on the values that arise. Each is checked before the value is built.
const (
	// NumberBits bounds an exact number: about 1.2 million digits, or 250,000!.
	NumberBits = 4 << 20
	// Exponent bounds the degree of a polynomial.
	Exponent = 1_000_000
	// Terms bounds an expanded polynomial, and a sum that is written out.
	Terms = 200_000
	// PrecisionBits bounds the working precision of an enclosure.
	PrecisionBits = 1 << 19
	// CertifiedTerms bounds an exponent, a factorial and a sum that is written out, in a certificate. Coq counts them in unary.
	CertifiedTerms = 400
)

// Limits on a page of a Markdown report. A longer report is cut into linked pages.
const (
	// PageMath bounds its formulas, each of which costs 1 and its number of "{". GitHub is reported to stop typesetting at 2,000.
	PageMath = 1_900
	// PageBytes bounds its text. GitHub is reported to cut a page off at 500 KiB.
	PageBytes = 400_000
)

// Budgets. Past one, the answer is "undecided" and the run goes on.
const (
	// Work is the budget of one claim, in operations on terms.
	Work = 8_000_000
	// AuditWork is the budget of one reading of one step in a document.
	AuditWork = 600_000
	// CrossCheckShare is the part of a claim's budget, one in so many, that the second opinion on its verdict gets.
	CrossCheckShare = 8
	// AppealWork is the budget for looking into one apparent disagreement with the prover.
	AppealWork = 8_000_000
	// CachedEdits bounds the edits for which the language server keeps an answer of the prover that it has not needed again.
	CachedEdits = 50
	// AuditReadings bounds the combinations of a document's definitions that are tried on one step.
	AuditReadings = 24
	// ModelWork bounds the parts of formulas that are evaluated in the search for one step's slip at random values.
	ModelWork = 60_000
	// Regions bounds the cases into which one proof may split its parameters.
	Regions = 2_000
	// ProofSteps bounds the steps of a proof that is written out.
	ProofSteps = 500
	// CertificateWork is the budget of one theorem of a certificate.
	CertificateWork = 8_000_000
	// Lemmas bounds those that are tried for one theorem. Coq checks about 30 in a second.
	Lemmas = 2_000
	// RepairEdits bounds the single edits of one formula. A larger formula is not searched.
	RepairEdits = 10_000
	// RepairSteps bounds the nodes that one search evaluates in floating point.
	RepairSteps = 12_000_000
	// RepairPairs bounds the pairs of interacting edits that are evaluated for one formula.
	RepairPairs = 3_000
	// RepairProofs bounds the candidate repairs that are handed to the prover.
	RepairProofs = 24
	// EntailmentNodes bounds the equations of which one is to follow from the others. Two pages of algebra have 2,000.
	EntailmentNodes = 4_000
	// EntailmentWork is the budget for solving them, and for sifting the repairs of the conclusion.
	EntailmentWork = 3_000_000
	// EntailmentQuestions bounds those that are put to the prover on the way.
	EntailmentQuestions = 240
)
