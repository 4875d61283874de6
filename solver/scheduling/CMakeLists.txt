# From the lowest. .ci/layers refuses an include of a later folder, or of one that stands beside it in quotes.
set(scheduling_folders common recipes fluid "search bound slot_model tidying" diagnosis methods explanation generator)

blendwright_layer(scheduling HOT USES plant backend minlp)
