using EffOpt.Answers;
using EffOpt.CompilerServices;
using EffOpt.Modeling.Formulating;
using EffOpt.Modeling.Logic;
using EffOpt.Problems;
using EffOpt.Solving;

namespace EffOpt.Modeling;

/// <summary>Takes a model through the steps of its generated code, for one call.</summary>
internal sealed class ModelReader : IDisposable
{
    [ThreadStatic]
    private static ModelReader? t_kept;

    private readonly ModelBuilder _builder = new();
    private IModel _model = null!;
    private SolveOptions? _options;
    private object? _buffers;

    /// <summary>The model's variables, unless it was read as a fixed form.</summary>
    public VariableMap? Variables { get; private set; }

    public static ModelReader Open(IModel model, SolveOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        cancellation.ThrowIfCancellationRequested();
        ModelReader reader = t_kept ??= new ModelReader();

        // A getter or a progress callback that solves another model gets a reader of its own.
        if (reader._model is not null)
            reader = new ModelReader();
        reader._model = model;
        if (options is not null || cancellation.CanBeCanceled)
        {
            reader._options = options;
            reader._builder.Limit.Start(options?.TimeLimit, cancellation);
        }

        return reader;
    }

    /// <summary>The model's numbers, or null if the time ran out. Those of a fixed shape last only until the reader is disposed.</summary>
    public (LinearProgram Program, ProblemNames Names)? Read()
    {
        // Bad data in a fixed form is left to the general path, which knows each number's member.
        if (TryFillForm() is { } form && _builder.Forms.Load() is { } program)
            return (program, form.Names);
        try
        {
            return ReadMembers();
        }
        catch (ReadingLimit.ReachedException)
        {
            return null;
        }
    }

    /// <summary>The model as a problem of its own, or null if the time ran out.</summary>
    public Problem? ReadProblem() =>
        Read() is var (program, names) ? new Problem(Variables is null ? program.Clone() : program, names) : null;

    /// <summary>The call's options, less the time that reading took.</summary>
    public SolveOptions? OptionsLeft() => _options?.TimeLimit is null ? _options : _options.After(_builder.Limit.Spent);

    /// <summary>Sets the variables to a plan, unless it is of another class. Throws if the variables have changed since.</summary>
    public bool TryApply(Plan plan)
    {
        if (plan.Names is SizedNames { Shape: var earlier })
        {
            if (KnownObjects.Declared(earlier.ModelType) != KnownObjects.Declared(_model.GetType()))
                return false;
            Write(PlanFit.Arrange(MapVariables().Shape, earlier, plan.VariableSpan));
            return true;
        }

        _builder.Step = ModelStep.Form;
        _model.Describe(_builder);
        if (!ReferenceEquals(_builder.Forms.Template?.Names, plan.Names))
            return false;
        Write(plan.VariableSpan);
        return true;
    }

    /// <summary>Sets the variables that have been found.</summary>
    public void Write(ReadOnlySpan<double> values)
    {
        if (Variables is null)
        {
            values.CopyTo(_builder.Slots.Open(values.Length));
            _builder.Slots.Exchange(_builder, _model, ModelStep.Assign);
            return;
        }

        // An answer that was found in time is not thrown away.
        _builder.Limit.Lift();
        _builder.Checks.Write(values);
    }

    /// <summary>Finds the variables, and reads no constraint or objective.</summary>
    public VariableMap MapVariables()
    {
        Variables = new VariableMap(_model);
        Variables.Explore(_builder);
        _builder.Checks = new ModelGuard(Variables, _builder);
        return Variables;
    }

    /// <summary>The values of the variables that have been found, each in its own type.</summary>
    public object[] ReadExactly() => new VariableValues(Variables!, _builder).ReadExactly();

    /// <summary>Sets the variables that have been found, to values of their own types.</summary>
    public void WriteExactly(object[] values) => _builder.Checks.Write(Array.ConvertAll(values, Numbers.ToDouble), values);

    /// <summary>Holds the present values against the model as it is stated, which needs no helpers, and so no bounds for them.</summary>
    public IReadOnlyList<Violation> FindViolations()
    {
        VariableMap variables = MapVariables();
        double[] values = _builder.Checks.Present;
        var bounds = variables.Bounds();
        variables.WidenBounds(values);
        var (stated, names) = WriteRows(variables);
        (stated.ColumnLower, stated.ColumnUpper) = bounds;
        Definitions? definitions = _builder.UsedLogic?.Definitions;
        bool IsCondition(int row) =>
            stated.ColumnsOf(row).IsEmpty || (definitions is not null && Formulation.RequirementOf(stated, definitions, row) is not null);
        return new ViolationSearch(stated, names, values.Length, IsCondition).At(definitions?.Evaluate(values) ?? values);
    }

    /// <inheritdoc cref="ModelGuard.Confirm"/>
    public void Confirm(Frontier frontier)
    {
        _builder.Limit.Lift();
        if (Variables is not null)
            _builder.Checks.Confirm(frontier);
    }

    public void Dispose()
    {
        _builder.Checks?.Dispose();
        _builder.Reset();
        _model = null!;
        _options = null;
        _buffers = null;
        Variables = null;
    }

    private static bool ComesFromData(Exception cause) => cause is not ModelDataException and (NullReferenceException
        or ArgumentException or IndexOutOfRangeException or KeyNotFoundException or ArithmeticException or InvalidOperationException);

    private (LinearProgram Program, ProblemNames Names) ReadMembers()
    {
        _buffers ??= Workspace.Hold();
        VariableMap variables = MapVariables();
        variables.RefuseSharedData();
        var (program, names) = WriteRows(variables);
        _builder.Checks.Try(program, names);
        if (program.Columns == variables.Shape.Columns)
            return (program, names);
        if (Helpers.AreNeeded(program, variables.Shape.Columns))
        {
            names = names.Formulate(program, margin: 0, _builder.Limit.Tick);
            return (names.Formulated!.Program, names);
        }

        // The columns that were defined on the way have all cancelled, or were only asked about.
        program.Columns = variables.Shape.Columns;
        return (program.Clone(), names);
    }

    private (LinearProgram Program, SizedNames Names) WriteRows(VariableMap variables)
    {
        using var rows = new RowWriter(_builder);
        _builder.Rows = rows;
        try
        {
            _builder.Step = ModelStep.Constraints;
            foreach (VariableMap.Part part in variables.Parts)
            {
                rows.Owner = part.Place;
                part.Instance.Describe(_builder);
            }

            _builder.Step = ModelStep.Objectives;
            rows.Owner = Places.Root;
            _model.Describe(_builder);
        }
        catch (Exception cause) when (ComesFromData(cause))
        {
            throw rows.Refuse($"could not be read: {cause.Message}", cause);
        }

        catch (InsufficientExecutionStackException cause)
        {
            throw rows.Refuse("recurses, or nests its choices, too deeply. Let data end a recursion, and never a variable.", cause, false);
        }
        return rows.Finish();
    }

    private FixedForm? TryFillForm()
    {
        try
        {
            _builder.Step = ModelStep.Form;
            _model.Describe(_builder);
            _builder.Step = ModelStep.Fill;
            if (_builder.Forms.Template is not null)
                _model.Describe(_builder);
            return _builder.Forms.Template;
        }
        catch (Exception cause) when (ComesFromData(cause))
        {
            return null;
        }
    }
}
