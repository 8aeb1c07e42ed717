% As book, but a number does not show its chapter, and equations are counted throughout.
\LoadClass{book}
\counterwithout{equation}{chapter}
\def\thesection{\arabic{section}}
\setcounter{secnumdepth}{3}
