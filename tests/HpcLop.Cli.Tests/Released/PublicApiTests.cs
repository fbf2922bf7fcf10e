using System.Reflection;
using System.Runtime.CompilerServices;
using HpcLop.Exact;
using HpcLop.Formats;
using HpcLop.Mpi;

namespace HpcLop.Cli.Tests.Released;

/// <summary>Programs written against 0.1 and 0.2 still find each type and member, with its parameters' names.</summary>
public sealed class PublicApiTests : ReleasedTest
{
    private const BindingFlags Visible = BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static;

    [Fact]
    public void NoReleasedMemberIsGoneOrChanged()
    {
        Type[] oneOfEachLibrary = [typeof(Isa), typeof(Solver), typeof(OrderingFile), typeof(ExactSolver), typeof(MpiIsland)];
        string[] today = [.. oneOfEachLibrary.SelectMany(type => type.Assembly.GetExportedTypes()).SelectMany(Describe)];

        string[] gone = [.. LinesOf("api.txt").Except(today)];

        Assert.True(gone.Length == 0, $"Gone or changed:\n{string.Join('\n', gone)}");
    }

    private static IEnumerable<string> Describe(Type type) =>
    [
        $"{type.Namespace}.{type.Name} is {(type.IsEnum ? "an enum" : type.IsValueType ? "a struct" : "a class")}",
        .. type.IsEnum ? [] : type.GetInterfaces().Select(contract => $"{type.Name} : {Name(contract)}"),
        .. Ancestors(type).Select(ancestor => $"{type.Name} : {Name(ancestor)}"),
        .. type.GetFields(Visible).Where(field => field.IsLiteral)
            .Select(field => $"{type.Name}.{field.Name} = {field.GetRawConstantValue()}"),
        .. type.GetConstructors().Select(constructor => $"new {type.Name}({Parameters(constructor)})"),
        .. type.GetMethods(Visible).Where(method => method.DeclaringType!.Assembly != typeof(object).Assembly).Select(method =>
            $"{type.Name}.{method.Name}({Parameters(method)}) -> {Name(method.ReturnType)}{(method.IsStatic ? ", static" : "")}"
            + (method.ReturnParameter.GetRequiredCustomModifiers().Contains(typeof(IsExternalInit)) ? ", init" : "")),
    ];

    private static IEnumerable<Type> Ancestors(Type type) =>
        type.IsValueType || type.BaseType is not Type parent || parent == typeof(object) ? [] : [parent, .. Ancestors(parent)];

    private static string Parameters(MethodBase method) => string.Join(", ", method.GetParameters().Select(parameter =>
        (parameter.IsDefined(typeof(ParamCollectionAttribute)) ? "params " : "")
        + $"{Name(parameter.ParameterType)} {parameter.Name}"
        + (parameter.HasDefaultValue ? $" = {parameter.DefaultValue ?? "default"}" : "")));

    private static string Name(Type type) =>
        type.HasElementType ? Name(type.GetElementType()!) + type.Name[type.GetElementType()!.Name.Length..]
        : type.IsGenericType ? $"{type.Name.Split('`')[0]}<{string.Join(", ", type.GetGenericArguments().Select(Name))}>"
        : type.Name;
}
