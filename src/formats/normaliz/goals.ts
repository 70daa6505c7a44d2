// The words of a Normaliz file that say what to compute, or how. The command decides that here, so
// most are only recognised, to tell them from a misspelt input type.

const words = (list: string): string[] => list.trim().split(/\s+/);

/** Computation goals, algorithmic variants and output options: each stands alone. */
export const GOALS: readonly string[] = words(`
  AffineDim AllGeneratorsTriangulation AmbientAutomorphisms Approximate Automorphisms AxesScaling
  BasicStanleyDec BasicTriangulation BigInt BinomialsPacked BottomDecomposition ClassGroup
  CodimSingularLocus CombinatorialAutomorphisms ConeDecomposition ConeForMonoid CongOrderPatches
  Congruences CoveringFace DefaultMode Deg1Elements DegLex Dehomogenization Descent DistributedComp
  DualFVector DualFVectorOrbits DualFaceLattice DualFaceLatticeOrbits DualIncidence DualMode Dynamic
  EhrhartQuasiPolynomial EhrhartSeries EmbeddingDim Equations EuclideanAutomorphisms
  EuclideanIntegral EuclideanVolume ExcludedFaces ExploitAutomsVectors ExploitIsosMult ExternalIndex
  ExtremeRays ExtremeRaysFloat FVector FVectorOrbits FaceLattice FaceLatticeOrbits FixedPrecision
  FullConeDynamic GeneratorOfInterior Generators Grading GradingDenom GradingIsPositive
  GroebnerBasis HSOP HilbertBasis HilbertQuasiPolynomial HilbertSeries Incidence
  InclusionExclusionData InputAutomorphisms IntegerHull Integral InternalIndex IsDeg1ExtremeRays
  IsDeg1HilbertBasis IsEmptySemiOpen IsGorenstein IsInhomogeneous IsIntegrallyClosed
  IsLatticeIdealToric IsPointed IsReesPrimary IsSerreR1 IsTriangulationNested IsTriangulationPartial
  KeepOrder LatticePointTriangulation LatticePoints Lex LinearOrderPatches LongLong MarkovBasis
  MaxDegRepresentations MaximalSubspace MinimizePolyEquations ModuleGenerators
  ModuleGeneratorsOverOriginalMonoid ModuleRank Multiplicity NakedDual NoBottomDec
  NoCoarseProjection NoDescent NoEmptyOutput NoExtRaysOutput NoGradingDenom NoHeuristicMinimization
  NoHilbertBasisOutput NoLLL NoMatricesOutput NoNestedTri NoPatching NoPeriodBound NoProjection
  NoQuasiPolynomial NoRelax NoSignedDec NoSubdivision NoSuppHypsOutput NoSymmetrization NoWeights
  NumberLatticePoints OnlyCyclotomicHilbSer OriginalMonoidGenerators OutputOnInterrupt
  PlacingTriangulation PrimalMode ProjectCone Projection ProjectionFloat PullingTriangulation Rank
  RationalAutomorphisms RecessionRank ReesPrimaryMultiplicity RenfVolume Representations RevLex
  ShortInt SignedDec SingleLatticePoint SingularLocus StanleyDec Static StrictIsoTypeCheck
  Sublattice SuppHypsFloat SupportHyperplanes Symmetrize TestArithOverflowDescent
  TestArithOverflowDualMode TestArithOverflowFullCone TestArithOverflowProjAndLift TestLargePyramids
  TestLibNormaliz TestLinearAlgebraGMP TestSimplexParallel TestSmallPyramids Triangulation
  TriangulationDetSum TriangulationSize UnimodularTriangulation UnitGroupIndex UseWeightsPatching
  VerticesFloat VerticesOfPolyhedron VirtualMultiplicity Volume WeightedEhrhartQuasiPolynomial
  WeightedEhrhartSeries WitnessNotIntegrallyClosed WritePreComp
  convert_equations list_polynomials no_coord_transf verbose write_lp_file
`);

/** The goals that are about the polytope of degree 1, and so imply `NoGradingDenom` (the manual, section 6.1). */
export const GRADING_GOALS: readonly string[] = words(`
  NoGradingDenom EhrhartQuasiPolynomial EhrhartSeries EuclideanIntegral EuclideanVolume Integral
  LatticePointTriangulation LatticePoints NumberLatticePoints RenfVolume SingleLatticePoint
  Symmetrize Volume
`);

/** Parameters of a computation: each is followed by one integer. */
export const PARAMETERS: readonly string[] = words(`
  autom_codim_bound_vectors block_size_hollow_tri decimal_digits expansion_degree face_codim_bound
  gb_degree_bound gb_min_degree nr_coeff_quasipol parallel_threads
`);
