% The classes that have chapters.
\newcounter{chapter}
\counterwithin{section}{chapter}
\@addtoreset{equation}{chapter}
\def\theequation{\ifnum\c@chapter>0 \thechapter.\fi\arabic{equation}}
\setcounter{secnumdepth}{2}
\def\appendix{\gdef\@inappendix{}\setcounter{chapter}{0}\setcounter{section}{0}\gdef\thechapter{\Alph{chapter}}}
\def\frontmatter{\gdef\@frontmatter{}}
\def\mainmatter{\global\let\@frontmatter\@undefined}
\let\backmatter\frontmatter
