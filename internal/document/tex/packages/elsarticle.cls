% Each appendix counts its own equations: A.1.
\def\appendix{\@appendixsections\counterwithin{equation}{section}}
