using HpcLop.Bench.Reports;

namespace HpcLop.Bench.Operations;

/// <summary>The cost of small and of large calls through the wheel.</summary>
internal static class PythonReport
{
    private const string Script = "native-interop/python/tests/measure.py";

    public static void Run(ReportContext context, TextWriter page)
    {
        string output = Programs.Output(context.Python ?? throw new InputException("this needs --python"), Script);
        page.Section(
            "From Python",
            $"What `{Script}` prints with the wheel installed. The large ordering has weights from 0 to 10, and the large QUBOs "
            + "have entries from −100 to 100 above the diagonal.");
        page.Paragraph($"```text\n{output}```");
    }
}
