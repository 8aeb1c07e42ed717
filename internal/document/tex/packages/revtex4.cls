% Sections are I, I A and I A 1. Each appendix counts its own equations: A1.
\def\thesection{\Roman{section}}
\def\thesubsection{\thesection\space\Alph{subsection}}
\def\thesubsubsection{\thesubsection\space\arabic{subsubsection}}
\def\appendix{\@appendixsections\gdef\thesubsection{\thesection\space\arabic{subsection}}%
  \@addtoreset{equation}{section}\gdef\theequation{\thesection\arabic{equation}}}
