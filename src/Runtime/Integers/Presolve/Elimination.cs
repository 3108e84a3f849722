namespace EffOpt.Integers.Presolve;

/// <summary>A column that is gone: <c>x[Column] = Constant + Σ Factors · x[Columns]</c>.</summary>
internal readonly record struct Elimination(int Column, double Constant, int[] Columns, double[] Factors);

/// <summary>What probing found: <c>x[Column] = Constant + Factor · x[Binary]</c> in every plan.</summary>
internal readonly record struct Equivalence(int Column, double Constant, int Binary, double Factor);
