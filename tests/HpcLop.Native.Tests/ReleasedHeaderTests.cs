namespace HpcLop.Native.Tests;

public sealed class ReleasedHeaderTests
{
    [SkippableFact]
    public void EveryReleasedDeclarationConstantAndLayoutStillHolds()
    {
        Skip.IfNot(ChildProcess.IsInstalled("cc"), "No C compiler is installed.");
        ChildProcess.Run(
            Repository.Root,
            "cc", "-std=c11", "-Wall", "-Werror", "-fsyntax-only", "-Inative-interop/include",
            "tests/HpcLop.Native.Tests/released_header.c").Succeeded();
    }
}
