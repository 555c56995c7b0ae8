" `set` rather than `setfiletype`, which would yield to the built-in rule for *.xml.
autocmd BufRead,BufNewFile *.[sS][aA][gG].[xX][mM][lL],sagitta.xml set filetype=sagitta
autocmd BufRead,BufNewFile *.[sS][tT][eE][pP],*.[sS][tT][pP] set filetype=step
