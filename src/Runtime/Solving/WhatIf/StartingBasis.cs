using EffOpt.Control;
using EffOpt.Engines;
using EffOpt.LinearAlgebra;
using EffOpt.Presolving;
using EffOpt.Problems;

namespace EffOpt.Solving.WhatIf;

/// <summary>
/// Recovers a basis from an earlier plan's values and prices. Any basis that has every variable between its bounds, and none with a
/// price, gives that plan and those prices again. So an answer need not keep its basis, nor a presolve be undone for one.
/// </summary>
/// <remarks>Most of the choice is forced by singletons. What is left goes to <see cref="IndependentColumns"/>.</remarks>
internal sealed class StartingBasis
{
    private readonly ScaledProgram _program;

    // A claim lapses once its variable is settled.
    private readonly BasisClaim[] _claims;
    private readonly bool[] _isBasic, _isCovered;

    // By variable, its rows that are not covered. By row, its variables with a claim, and those with a strong one.
    private readonly int[] _openRows, _claimants, _strongClaimants;
    private readonly Stack<int> _variablesToTry = new(), _rowsToTry = new();

    private StartingBasis(ScaledProgram program, BasisClaim[] claims)
    {
        _program = program;
        _claims = claims;
        _isBasic = new bool[program.Variables];
        _isCovered = new bool[program.Rows];
        _openRows = new int[program.Variables];
        _claimants = new int[program.Rows];
        _strongClaimants = new int[program.Rows];
    }

    /// <summary>The statuses of the variables of <see cref="PreparedProblem.Program"/>, which has all the user's columns.</summary>
    public static VariableStatus[] Of(PreparedProblem prepared, StartingPoint start, Meter meter)
    {
        (ScaledProgram program, Scaling scaling) = (prepared.Program, prepared.Scaling);
        ReadOnlySpan<int> keptRows = prepared.IsReduced ? prepared.KeptRows : [];
        program.BuildColumns();
        var choice = new StartingBasis(program, prepared.IsReduced ? ClaimsWithBounds(prepared, start.Claims) : [.. start.Claims]);
        choice.TakeSingletons();
        meter.Spend(program.ByColumn.Count);
        choice.TakeNucleus(meter);
        var statuses = new VariableStatus[program.Variables];
        for (int variable = 0; variable < statuses.Length; variable++)
        {
            if (choice._isBasic[variable])
                continue;
            int row = variable < program.Columns || keptRows.IsEmpty ? variable - program.Columns : keptRows[variable - program.Columns];
            double value = row < 0
                ? start.Values[variable] / scaling.ColumnUnit[variable]
                : -start.Values[program.Columns + row] * scaling.RowFactor[row];
            statuses[variable] = Basis.RestingStatus(program.Lower[variable], program.Upper[variable], double.IsNaN(value) ? 0 : value);
        }

        return statuses;
    }

    /// <summary>A column has no better claim than any row that has become its bound.</summary>
    private static BasisClaim[] ClaimsWithBounds(PreparedProblem prepared, BasisClaim[] whole)
    {
        (SparseMatrix rows, int columns) = (prepared.Whole.ByRow, prepared.Whole.Columns);
        var claims = new BasisClaim[prepared.Program.Variables];
        whole.AsSpan(0, columns).CopyTo(claims);
        for (int row = 0, next = columns; row < rows.Lines; row++)
        {
            BasisClaim claim = whole[columns + row];
            if (rows.Indices(row) is [int column])
                claims[column] = claim < claims[column] ? claim : claims[column];
            else
                claims[next++] = claim;
        }

        return claims;
    }

    private void TakeSingletons()
    {
        for (int variable = 0; variable < _claims.Length; variable++)
        {
            if (_claims[variable] == BasisClaim.None)
                continue;
            _openRows[variable] = _program.ByColumn.Length(variable);
            foreach (int row in _program.ByColumn.Indices(variable))
            {
                _claimants[row]++;
                _strongClaimants[row] += _claims[variable] == BasisClaim.Strong ? 1 : 0;
            }
        }

        for (int variable = _claims.Length - 1; variable >= 0; variable--)
        {
            TryVariable(variable);
            FollowUp();
        }

        for (int row = 0; row < _program.Rows; row++)
        {
            TryRow(row);
            FollowUp();
        }
    }

    private void FollowUp()
    {
        while (_variablesToTry.Count + _rowsToTry.Count > 0)
        {
            if (_variablesToTry.TryPop(out int variable))
                TryVariable(variable);
            else
                TryRow(_rowsToTry.Pop());
        }
    }

    /// <summary>A variable with one open row covers it, unless that would take it from a stronger claim.</summary>
    private void TryVariable(int variable)
    {
        if (_claims[variable] == BasisClaim.None || _openRows[variable] != 1)
            return;
        foreach (int row in _program.ByColumn.Indices(variable))
        {
            if (_isCovered[row])
                continue;
            if (_claims[variable] == BasisClaim.Strong || _strongClaimants[row] == 0)
                Take(variable, row);
            return;
        }
    }

    /// <summary>A row with one claimant needs it. One with only weak claimants may have any that has no other row.</summary>
    private void TryRow(int row)
    {
        if (_isCovered[row] || _claimants[row] == 0 || (_claimants[row] > 1 && _strongClaimants[row] > 0))
            return;
        if (_claims[_program.Columns + row] != BasisClaim.None)
        {
            Take(_program.Columns + row, row);
            return;
        }

        foreach (int column in _program.ByRow.Indices(row))
        {
            if (_claims[column] != BasisClaim.None && (_claimants[row] == 1 || _openRows[column] == 1))
            {
                Take(column, row);
                return;
            }
        }
    }

    private void Take(int variable, int row)
    {
        _isBasic[variable] = _isCovered[row] = true;
        Withdraw(variable);
        _claims[_program.Columns + row] = BasisClaim.None;
        foreach (int column in _program.ByRow.Indices(row))
        {
            if (_claims[column] != BasisClaim.None && --_openRows[column] == 1)
                _variablesToTry.Push(column);
        }
    }

    private void Withdraw(int variable)
    {
        bool isStrong = _claims[variable] == BasisClaim.Strong;
        _claims[variable] = BasisClaim.None;
        foreach (int row in _program.ByColumn.Indices(variable))
        {
            if (!_isCovered[row] && ((--_claimants[row] == 1) | (isStrong && --_strongClaimants[row] == 0)))
                _rowsToTry.Push(row);
        }
    }

    /// <summary>Strong claims go first, and short columns before long ones. A row that is left over gets its logical.</summary>
    private void TakeNucleus(Meter meter)
    {
        List<long> ranked = [];
        for (int variable = 0; variable < _claims.Length; variable++)
        {
            if (_claims[variable] != BasisClaim.None && _openRows[variable] > 0)
                ranked.Add((_claims[variable] == BasisClaim.Weak ? 1L << 62 : 0) + ((long)_openRows[variable] << 32) + variable);
        }

        if (ranked.Count > 0)
        {
            ranked.Sort();
            var nucleus = new IndependentColumns(_isCovered, _claimants, meter);
            for (int next = 0; next < ranked.Count && !nucleus.IsComplete; next++)
            {
                int variable = (int)ranked[next];
                _isBasic[variable] = nucleus.TryAdd(_program.ByColumn.Indices(variable), _program.ByColumn.Values(variable));
            }
        }

        for (int row = 0; row < _program.Rows; row++)
            _isBasic[_program.Columns + row] |= !_isCovered[row];
    }
}
