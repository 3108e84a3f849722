using System.Runtime.CompilerServices;
using EffOpt.Generator.Analysis.Constructs;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis;

/// <summary>The walk of one body: what its names stand for, and which construct takes each operation.</summary>
internal sealed class Walker(ClassAnalysis analysis, Body body)
{
    public ClassAnalysis Analysis => analysis;

    public CompilationContext Context => analysis.Context;

    public Body Body => body;

    public ValueFlow Flow => field ??= new ValueFlow(this);

    public Locals Locals { get; } = new(body);

    public Control Control => field ??= new Control(this);

    public Functions Functions => field ??= new Functions(this);

    public UnseenCode Unseen => field ??= new UnseenCode(this);

    public Callbacks Callbacks => field ??= new Callbacks(this);

    /// <summary>Where a <c>return</c> goes.</summary>
    public AbstractValue Result { get; set; } = body.Result;

    /// <summary>The object that an initializer sets up.</summary>
    public AbstractValue Initialized { get; set; } = AbstractValue.Nothing();

    /// <summary>The object that a property pattern tests.</summary>
    public AbstractValue Tested { get; set; } = AbstractValue.Nothing();

    /// <summary>What stands left of the <c>?.</c> being walked.</summary>
    public AbstractValue Accessed { get; set; } = AbstractValue.Nothing();

    /// <summary>Whether this code belongs to a class with variables, and not to some service that may keep a cache.</summary>
    public bool IsInModel =>
        body.Method is { } method
            && (Context.Reaches(method.ContainingType) || method.Parameters.Any(given => Context.Reaches(given.Type)));

    public Expression Visit(IOperation operation)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        Context.Cancellation.ThrowIfCancellationRequested();
        if (operation is IInvalidOperation || operation.Type is IErrorTypeSymbol)
        {
            MarkUnbound(operation.Syntax);
            return new Verbatim(operation, AbstractValue.Nothing());
        }

        Context.Note(operation.Type);
        Context.Note(((operation as IMemberReferenceOperation)?.Member ?? operation.CalledMethod())?.ContainingType);
        if (operation.ConstantValue.HasValue)
            return Add(new Constant(operation, New(operation)));
        if (operation is IInvocationOperation or IObjectCreationOperation or IPropertyReferenceOperation
            && operation.ChildOperations.Any(Operations.IsCallerInformation))
        {
            Add(new Obstacle(operation.Syntax, Reason.CallerInformation));
        }

        Expression expression = Analyze(operation);
        return LogLine.Shows(this, expression) ? LogLine.Observe(this, expression) : expression;
    }

    public AbstractValue ValueOf(IOperation operation) => Visit(operation).Value;

    public AbstractValue New(IOperation operation) => body.NewValue(operation.Type);

    public AbstractValue NewTruth() => body.NewValue(Context.Compilation.GetSpecialType(SpecialType.System_Boolean));

    public T Add<T>(T node)
        where T : Node
    {
        body.Nodes.Add(node);
        return node;
    }

    /// <summary>Notes a type that the user spelt out, in case it has to change.</summary>
    public void Mention(TypeSyntax? type, AbstractValue value)
    {
        if (type is not null && (value.HasCarrier || value.Parts.Length > 0))
            Add(new TypeMention(type, value));
    }

    /// <summary>Code that only made a stored value is no part of the model, and need not compile.</summary>
    public void MarkUnbound(SyntaxNode code)
    {
        if (body.Method is not null)
            analysis.Tree.Unbound ??= code.GetLocation();
    }

    private Expression Analyze(IOperation operation) => operation switch
    {
        ILocalReferenceOperation local => new LocalRead(local, Locals.Of(local.Local), local.Local),
        IParameterReferenceOperation parameter => MemberRead.Parameter(this, parameter),
        IFieldReferenceOperation field => MemberRead.Field(this, field),
        IPropertyReferenceOperation property => MemberRead.Property(this, property),
        IBinaryOperation binary => BinaryOperator.Analyze(this, binary),
        IUnaryOperation unary => UnaryOperator.Analyze(this, unary),
        IConversionOperation conversion => Cast.Analyze(this, conversion),
        IInvocationOperation call => Invocation.Analyze(this, call),
        IDelegateCreationOperation creation => DelegateCreation.Analyze(this, creation),
        ICompoundAssignmentOperation compound => CompoundAssignment.Analyze(this, compound),
        IIncrementOrDecrementOperation step => CompoundAssignment.Analyze(this, step),
        IAssignmentOperation assignment => SimpleAssignment.Analyze(this, assignment),
        IIsPatternOperation test => Pattern.Analyze(this, test),
        IConditionalAccessOperation access => ConditionalAccess.Analyze(this, access),
        IConditionalOperation branch => Branch.Analyze(this, branch),
        IBlockOperation or IVariableDeclarationGroupOperation => new Block(operation, [.. operation.ChildOperations.Select(Visit)]),
        IExpressionStatementOperation statement => Statement(statement),
        IVariableDeclarationOperation declaration => LocalDeclaration.Analyze(this, declaration),
        IReturnOperation exit => ReturnStatement.Analyze(this, exit),
        ISwitchExpressionOperation choice => Switch.Analyze(this, choice),
        _ => new Verbatim(operation, FollowValues(operation)),
    };

    private Block Statement(IExpressionStatementOperation statement)
    {
        Expression change = Visit(statement.Operation);
        Control.Assign(change);
        return new Block(statement, [change]);
    }

    // These only move values about, or are statements, so they give no expression of their own.
    private AbstractValue FollowValues(IOperation operation) => operation switch
    {
        IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } => body.This,
        IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.PatternInput } => Tested,
        IInstanceReferenceOperation => Initialized,
        IConditionalAccessInstanceOperation => Accessed,
        IEventReferenceOperation handler => StoredRead.Analyze(this, handler, handler.Event),
        IArrayElementReferenceOperation item => ItemRead.Analyze(this, item, ValueOf(item.ArrayReference), item.Indices),
        IImplicitIndexerReferenceOperation item => ItemRead.FromEnd(this, item, ValueOf(item.Instance)),
        IObjectCreationOperation creation => ObjectCreation.Analyze(this, creation),
        IWithOperation copy => ObjectCreation.Copy(this, copy),
        ITupleOperation tuple => TupleCreation.Analyze(this, tuple),
        IAnonymousObjectCreationOperation creation => TupleCreation.Analyze(this, creation),
        IArrayCreationOperation creation => CollectionCreation.Analyze(this, creation),
        IAnonymousFunctionOperation lambda => Functions.Lambda(lambda, null),
        ILocalFunctionOperation function => Functions.Declare(function),
        ITranslatedQueryOperation query => SequenceCall.Query(this, query),
        ICoalesceOperation coalesce => Branch.Coalesce(this, coalesce),
        IForEachLoopOperation loop => ForEachLoop.Analyze(this, loop),
        ILoopOperation loop => Loop.Analyze(this, loop),
        IBranchOperation jump => Control.Branch(jump),
        ISwitchOperation choice => Switch.Analyze(this, choice),
        _ when CollectionCreation.IsExpression(operation) => CollectionCreation.Expression(this, operation),
        _ => OtherOperation.Analyze(this, operation),
    };
}
