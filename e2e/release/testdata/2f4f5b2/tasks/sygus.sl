(synth-fun f ((name String)) String)
(constraint (= (f "Grace Hopper") "Grace"))
(constraint (= (f "Emmy Noether") "Emmy"))
