namespace EffOpt.Generator.Reading;

/// <summary>Finds code that tells objects by where they stand in a sequence, and so may tie other collections to their order.</summary>
internal static class PositionalReads
{
    public static bool AreIn(IOperation code, ITypeSymbol item) => code.DescendantsAndSelf().Any(operation => operation switch
    {
        IArrayElementReferenceOperation element => Holds(element.Type, item),
        IImplicitIndexerReferenceOperation element => Holds(element.Type, item),
        IPropertyReferenceOperation { Arguments: [{ Value.Type.SpecialType: SpecialType.System_Int32 }] } element =>
            Holds(element.Type, item),

        // As in 'for (int p = 0; p < Plants.Count; p++)', which need never read Plants[p].
        IPropertyReferenceOperation { Property.Name: "Count" or "Length" } size => Draws(size.Instance, item),
        IInvocationOperation call =>
            call.TargetMethod.IsFramework() && IsPositional(call) && call.ChildOperations.Any(next => Draws(next, item)),
        IForEachLoopOperation loop => Draws(loop.Collection, item) && loop.Body.Descendants().Any(Counts),
        _ => false,
    });

    // After ToList or ToArray of something made from each object, any index may be an object's position.
    private static bool IsPositional(IInvocationOperation call) => call.TargetMethod.Name switch
    {
        "Zip" or "Index" or "IndexOf" or "FindIndex" or "ElementAt" or "ToList" or "ToArray" => true,
        "Select" or "SelectMany" or "Where" =>
            call.TargetMethod.Parameters is [_, { Type: INamedTypeSymbol { TypeArguments.Length: 3 } }, ..],
        _ => false,
    };

    // Whether it is a sequence of such objects, or a chain of calls that starts from one.
    private static bool Draws(IOperation? sequence, ITypeSymbol item) => sequence switch
    {
        null => false,
        IArgumentOperation argument => Draws(argument.Value, item),
        _ when Holds(sequence.Type?.AsSequence()?.TypeArguments[0], item) => true,
        IConversionOperation or ITranslatedQueryOperation or IInvocationOperation =>
            Draws(sequence.ChildOperations.FirstOrDefault(), item),
        _ => false,
    };

    private static bool Holds(ITypeSymbol? type, ITypeSymbol item) => type is not null && (type.Is(item) || type.Extends(item));

    private static bool Counts(IOperation operation) => operation is IIncrementOrDecrementOperation
        or ICompoundAssignmentOperation { Type.SpecialType: SpecialType.System_Int32, Value.ConstantValue.HasValue: true };
}
