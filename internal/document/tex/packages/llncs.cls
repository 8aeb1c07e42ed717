% The class declares its theorems, each with a counter of its own.
\setcounter{secnumdepth}{2}
\newtheorem{theorem}{Theorem}\newtheorem{lemma}{Lemma}\newtheorem{corollary}{Corollary}\newtheorem{proposition}{Proposition}
\newtheorem{definition}{Definition}\newtheorem{example}{Example}\newtheorem{exercise}{Exercise}\newtheorem{problem}{Problem}
\newtheorem{remark}{Remark}\newtheorem{conjecture}{Conjecture}\newtheorem*{claim}{Claim}
