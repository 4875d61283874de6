blendwright_layer(studies USES io plant)
