namespace EffOpt.Generator.Tree;

/// <summary>Why a <see cref="Restriction"/> holds. The checks give each its diagnostic and its advice.</summary>
internal enum Reason
{
    // What is not linear.
    NotLinear,
    Steers,
    Cast,
    GivenToCall,
    AfterFilter,
    ChoiceOfObjects,
    EndlessLoop,
    Goto,

    // Where a symbol could not be followed.
    Escapes,
    GivenToDelegate,
    GivenToOverridable,
    GivenAsReceiver,
    MixedWithStoredData,

    // Reads of a variable that no lowered copy can stand in for.
    ImplicitCode,
    Deconstruction,
    StoredQuery,
    SetAlongside,
    RecordValue,
    UnderOverride,

    // What a lowered copy cannot do.
    ChangesModel,
    DelegateSignature,
    StepInExpression,
    PlaceEvaluatedTwice,
    Async,
    Await,
    Catch,
    Threads,
    ConditionalMethod,
    CallerInformation,
    ChoiceOfReferences,
    FieldKeyword,
    FileType,
    NotPartial,
    NotOrdinary,
    ChangingStruct,
}
