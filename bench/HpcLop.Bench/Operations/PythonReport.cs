using HpcLop.Bench.Reports;

namespace HpcLop.Bench.Operations;

/// <summary>The cost of small and of large calls through the wheel.</summary>
internal static class PythonReport
{
    private const string Script = "native-interop/python/tests/measure.py";

    public static void Run(ReportContext context, TextWriter page)
    {
        string output = Programs.Output(context.Python ?? throw new InputException("this needs --python"), Script);
        page.Section("From Python", $"What `{Script}` prints with the wheel installed. The large array holds weights 0 to 10.");
        page.Paragraph($"```text\n{output}```");
    }
}
