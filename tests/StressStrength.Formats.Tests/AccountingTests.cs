using System.Text;
using StressStrength.Formats.Input;

namespace StressStrength.Formats.Tests;

/// <summary>Every column and row is understood, refused, or answered with a warning.</summary>
public class AccountingTests
{
    [Theory]
    [InlineData("g,t\nA,5.5\nB,9\nA,7+\nB,3", "where: {g: a}", "5.5 7+")]
    [InlineData("g,temp,t\nA,20,5.5\nA,80,9\nA,20.0,7\nB,20,3", "where: {g: A, temp: 20}", "5.5 7")]
    [InlineData("side,t\nStrength,5.5\nLoad,9\nLoad,7", "", "9 7")]
    [InlineData("Tensile strength,Applied load\n5.5,2.5\n6.5,3", "", "2.5 3")]
    [InlineData("Start,End,Frequency\n*,300,2\n300,600,1\n700,700,1\n900,,1", "", "by 300 by 300 300 to 600 700 900+")]
    [InlineData("lower,upper\n0,3.5\n4,Inf\nNA,2", "", "0 to 3.5 4+ by 2")]
    [InlineData(
        "start,stop,event\n0,3.5,1\n2,4,0", "entry: start, status: {failure: 1}", "3.5, entered at 0 4, entered at 2+")]
    [InlineData("t,status\n3.5,left\n4,failed\n5,right", "", "by 3.5 4 5+")]
    [InlineData("Failure times,Suspension times\n412,900\n655,NA\n780,", "", "412 900+ 655 780")]
    [InlineData("t,mode\n4.5,Wear\n5,Crack\n6,Rust\n7,",
        "status: {column: mode, failure: [wear, crack], survivor: [Rust, '']}", "4.5 5 6+ 7+")]
    [InlineData("12.5;13;14.5;11", "", "12.5 13 14.5 11")]
    [InlineData("strength,5,6,7.5,8,9\nstress,1.5,2,3+", "", "1.5 2 3+")]
    [InlineData("strength,stress\n5,1.5\n6,NA\n7,NA", "", "1.5")]
    [InlineData("Hours\n1204:30\n99:15:00+", "", "1204.5 99.25+")]
    [InlineData("Time,Load\n09:30,41.5\n10:15,37", "", "41.5 37")]
    [InlineData("Probeta,Carga\n1,41.5\n2,37\n3,45\nPromedio,41.17\nMínimo,37", "", "41.5 37 45")]
    [InlineData("id,t\nS1,41.5\nS2,37\nS3,45\nMean,41\nCoefficient of variation,9.7", "", "41.5 37 45")]
    [InlineData("Name,150,170\nA,41.5,9\nB,37,8.5", "rows: 2-3, column: '150'", "41.5 37")]
    [InlineData("Batch,Operator,t\n1,Ann,41.5\n1,Bo,37\n2,Ann,45", "column: t", "41.5 37 45")]
    [InlineData("t,kind\n41.5,wet\n37,dry\n45,wet", "ignore: kind", "41.5 37 45")]
    [InlineData("t\tT\tCount\n41.5\t80\t\t1\n37\t80\t\t2\n45\t80\t1", "column: 1", "41.5 37 37 45")]
    [InlineData("Von;Bis;Anzahl\n50;100;2\n100;200;1\n200;;1", "", "50 to 100 50 to 100 100 to 200 200+")]
    [InlineData("left,right\n50,100\n100,200\n200,NA", "", "50 to 100 100 to 200 200+")]
    [InlineData("Ausfälle;Durchläufer\n412;900\n655;900\n530;900\n780;", "", "412 900+ 655 900+ 530 900+ 780")]
    [InlineData("t,status\n412,F\n655,T", "status: {failure: T}", "412+ 655")]
    [InlineData("t,falla\n412,S\n655,N", "status: {column: falla, survivor: N}", "412 655+")]
    [InlineData("strength;stress\n412;130\n655;#NV", "", "130")]
    [InlineData("412,655,530,780,610.5", "", "412 655 530 780 610.5")]
    [InlineData("Strength Stress\n412 130\n655 180", "", "130 180")]
    [InlineData("1 412\n2 655\n3 530", "column: 2", "412 655 530")]
    [InlineData("1 412\n2 655\n3 530", "decimal: point", "1412 2655 3530")]
    [InlineData("id,strength,,id,stress\nA1,412,,B1,130\nA2,655,,B2,180\nMean,533,,B3,170", "", "130 180 170")]
    [InlineData("id,stress,,id,strength\nA1,130,,B1,412\nA2,180,,B2,655\nA3,170,,Mean,533", "ignore: 4", "130 180 170")]
    [InlineData("year,failures,survivors\n1,1,\n2,2,1\n3,,2", "column: year", "1 2 2 2+ 3+ 3+")]
    [InlineData("Próbka,failures,survivors\n1,4,\n2,7,9\n3,,12", "column: failures", "4 7 9+ 12+")]
    public void The_layouts_of_other_tools_are_read(string text, string keys, string units) =>
        Assert.Equal(units, Sample.Read(text, keys).Units());

    [Theory]
    [InlineData(
        "Zeit,Zustand\n41.5,defekt\n37,heil\n45,defekt", "", "'defekt' and 'heil', so it could say which units failed")]
    [InlineData("Zeit,x\n41.5,\n37,DL\n45,", "", "'DL' and blanks")]
    [InlineData("Zeit,Stück\n41.5,3\n37,1\n45,12", "column: Zeit", "could count units")]
    [InlineData("Load,Cycle count\n41.5,10500\n37,9100", "", "'Cycle count' is headed like a count")]
    [InlineData("Load,Count\n41.5,10500\n37,9100", "", "'Count' is headed like a count")]
    [InlineData("Life,Frequency\n4100,30\n3700,30", "", "'Frequency' is headed like a count")]
    [InlineData("t,Σ\n37,1\n41.5,3\n45,4\n52,7", "column: t", "cumulative")]
    [InlineData("t,failures,survivors\n37,1,9\n41.5,3,6\n45,2,4", "", "running total")]
    [InlineData("year,failures,survivors\n1,1,\n2,2,1\n3,,2", "", "could list values, or count the units")]
    [InlineData("t,°C\n41.5,150\n37,150\n22,190\n25,190", "column: t", "part several samples")]
    [InlineData("Monat,Ausfälle\n1,3\n2,5\n3,2", "", "each hold numbers")]
    [InlineData("d,status,t\n9.5,F,41.5\n9.7,S,37", "column: t", "not clear whether column 'status'")]
    [InlineData("start,stop,event\n0,3.5,1\n2,4,0", "status: {failure: 1}", "first seen")]
    [InlineData("from,to\n6,3", "", "x:2: for stress, this interval ends at 3")]
    [InlineData("t,wheel\n41.5,left\n37,right\n45,left", "", "'left' and 'right'")]
    [InlineData("t,Prüfer\n41.5,F\n37,S\n45,C\n39,F", "", "column 'Prüfer' holds")]
    [InlineData("t,status\n41.5,Failed\n37,Faild", "status: {failure: Failed}", "may be a slip for 'Failed'")]
    [InlineData("t,status\n41.5,Wear\n37,Crack\n45,censored", "status: {failure: Wear}",
        "'Crack' in column 'status' is a third code")]
    [InlineData("g,t\nA,41.5\n,37\nB,45", "where: {g: A}", "x:3: for stress, column 'g' is blank")]
    [InlineData("g,t\nA,41.5", "where: {g: C}", "no rows where 'g' is 'C'")]
    [InlineData("strength,stress\n5,1.5\n6,NA\n7,2", "", "x:3: for stress, the value in column 'stress' is missing")]
    [InlineData("t\n410\n370\n520\n295\n1595", "", "x:6: for stress, '1595' is the sum")]
    [InlineData("t\n410\n370\n520\n295\n398.75\n93.8", "", "x:6: for stress, '398.75' is the mean")]
    [InlineData("id,t\n1,410\n2,370\n3,520\n4,295\nGrenze,300", "", "'Grenze' is out of keeping")]
    [InlineData("20\n410\n370\n520\n395\n440", "", "may be a heading")]
    [InlineData("1,410\n2,370\n3,5200", "", "could be two columns")]
    [InlineData("410,1\n370,0\n520,1", "", "could be two columns")]
    [InlineData("t\n410\n12:30\n370", "", "is a date or a time")]
    [InlineData("t\n410\n>520\n370", "", "write 520+")]
    [InlineData("Heures;Effectif\n100;35\n200;48\n300;27", "column: Heures", "rise in even steps")]
    [InlineData("t,Restantes\n100,95\n200,81\n300,64", "column: t", "rise in even steps")]
    [InlineData("t,n\n412,2\n655,3\n530,5\n780,9", "column: t", "could count units")]
    [InlineData("t,Menge (Stk)\n412,2\n655,1\n530,1", "column: t", "could count units")]
    [InlineData("t,Lot size\n412,3\n655,2\n530,3", "column: t", "could count units")]
    [InlineData("t,Failure no\n412,1\n655,0\n530,2\n600,0", "column: t", "could count units")]
    [InlineData("t,Lab result\n412,cracked\n655,ok\n530,cracked", "", "'cracked' and 'ok'")]
    [InlineData("No,t\n1,412\n2,655\n3,530\n1,130\n2,180\n3,155", "", "part several samples")]
    [InlineData("Stress,Cycles\n300,4120\n300,6550\n250,53000\n250,78000", "column: Cycles", "part several samples")]
    [InlineData("Classe;Nombre\n400 à 450;12\n450 à 500;25\n500 à 550;31", "", "holds ranges such as '400 à 450'")]
    [InlineData("Eintritt;Alter\n100;412\n0;655\n250;530", "column: Alter", "first seen")]
    [InlineData("Od;Do\n50;100\n100;250\n250;300", "column: Od", "lower bounds of column 'Do'")]
    [InlineData("t,Total failures\n100,2\n200,5\n300,5\n400,14", "", "cumulative total")]
    [InlineData("t,% failed\n100,2\n250,5\n300,9", "", "headed like a count")]
    [InlineData("t,status\n412,failed\n655,interval", "", "needs a lower bound")]
    [InlineData("t,status\n412,Bruch\n655,Brcuh", "status: {failure: Bruch}", "may be a slip for 'Bruch'")]
    [InlineData("t,status\n412,1\n655,unknown", "status: {failure: 1}", "none of the codes")]
    [InlineData("No;t\n1;412\n2;655\n3;530\n4;780\nB10;390", "", "'B10' is out of keeping")]
    [InlineData("No;t\n1;412\n2;655\n3;530\n4;780\n5% fractile;390", "", "'5% fractile' is out of keeping")]
    [InlineData("No;t\n1;412\n2;655\n3;530\n4;780\n\n;390", "", "a blank is out of keeping")]
    [InlineData("id;t\nred;412\nblue;655\ntan;530\ngrey;780\nMaksimum;780\nMinimum;412", "", "'780' is a statistic")]
    [InlineData("4\n41.2\n6.55\n5.3\n17.8", "", "may be a heading")]
    [InlineData("2023;2024\n1412;1300\n1655;1250\n1530;1800\n2100;1900", "column: 1", "may be a heading")]
    [InlineData("1 412\n2 655\n3 530", "", "could be two columns")]
    [InlineData("412,655,530\n610,598,702", "", "could be several columns")]
    public void What_could_change_the_answer_is_named(string text, string keys, string phrase) =>
        Sample.IsRefused(() => Sample.Read(text, keys), phrase);

    [Fact]
    public void A_status_that_first_shows_far_down_a_file_is_not_missed() =>
        Sample.IsRefused(
            () => Sample.Read(
                string.Concat(Enumerable.Range(1, 3000).Select(i => $"{i}.5;{(i == 2900 ? "x" : "")}\n"))),
            "'x' and blanks"
        );

    [Theory]
    [InlineData("t,Remarks\n41.5,\n37,no rompió\n45,", "'no rompió', were not used")]
    [InlineData("t\n41.5\n37\n45\n\n11\n12.5\n9", "from line 6, after an empty line")]
    [InlineData("id,t\nS1,41.5\nS2,\nS3,45", "nothing was counted for line 3")]
    [InlineData("t,n\n41.5,5\n37,5\n45,5", "has 5 in every row")]
    [InlineData("t,failures\n10,1\n20,3\n30,4\n45,7", "like a cumulative total")]
    [InlineData("t,failures\n10,2\n20,5\n30,5\n45,9\n60,14", "like a cumulative total")]
    [InlineData("t,Estado\n412,rotura en cabeza\n655,sin rotura\n530,fisura", "'rotura en cabeza', were not used")]
    [InlineData("t,status,Notes\n412,F,\n655,F,invalid\n530,S,", "'invalid', were not used")]
    [InlineData("t,status\n412,Bruch\n655,k.A.", "'k.A.', as on line 3", "status: {failure: Bruch}")]
    [InlineData("Batch,t\nA,412\nA,455\nA,430\nB,130\nB,180\nB,155", "differ plainly with column 'Batch'")]
    [InlineData("Usterki,Ocalałe\n412,900\n655,950\n530,\n780,", "this one's survivors", "column: 1")]
    [InlineData("t,Stück\n110,35\n205,48\n370,27", "could be counts", "column: t")]
    [InlineData("t\n41.2\n65.5\n53000\n78.0\n61.1", "53000 was taken as a value")]
    [InlineData("t\n130\n180\n-999\n-999", "-999 was taken as a value")]
    [InlineData("strength,stress\n412,130\n655,180\n530,0\n780,0", "zeros that end the column")]
    public void What_is_only_doubtful_is_read_with_a_warning(string text, string phrase, string keys = "") =>
        Assert.Contains(phrase, Assert.Single(Sample.Read(text, keys).Source.Doubts!), StringComparison.Ordinal);

    [Fact]
    public void A_status_between_the_stress_and_the_strength_draws_a_warning()
    {
        byte[] content = Encoding.UTF8.GetBytes("Stress,Status,Strength\n421.5,failed,512\n446,runout,560");
        DataFile strength = DataFile.Parse(new("strength", new() { File = "x" }), content);

        Assert.Contains("go with column 'Stress'", Assert.Single(strength.Source.Doubts!), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1251, "отказ", "цел")]
    [InlineData(932, "故障", "打切り")]
    public void A_code_page_is_found_from_the_names_that_the_study_gives(int page, string failed, string whole)
    {
        byte[] content =
            CodePagesEncodingProvider.Instance.GetEncoding(page)!.GetBytes($"t;s\n41.5;{failed}\n37;{whole}");

        Assert.Equal("41.5 37+", Sample.Read(content, $"status: {{column: s, failure: {failed}}}").Units());
    }

    [Fact]
    public void Each_choice_that_a_refusal_offers_is_one_that_a_source_takes()
    {
        const string Text = "Zeit,Zustand\n41.5,defekt\n37,heil\n45,defekt";
        Question question = Assert.Throws<InputException>(() => Sample.Read(Text)).Question!;
        string Read(Choice choice)
        {
            DataSource source = new DataSource { File = "x" }.With(choice.Settings);
            return DataFile.Parse(new("stress", source), Encoding.UTF8.GetBytes(Text)).Units();
        }

        Assert.Equal(["41.5 37 45", "41.5 37+ 45", "41.5+ 37 45+", "41.5 45", "37"], question.Choices.Select(Read));
    }

    [Theory]
    [InlineData("stress: {data: [1,120, 1,655, 980]}", true)]
    [InlineData("stress: {data: [1,5, 2,25]}", true)]
    [InlineData("vary: [{stress.parameters.scale: [1,000, 2,000]}]", true)]
    [InlineData("{\"stress\": {\"data\": [1,120, 1,655]}}", true)]
    [InlineData("stress: {data: [1,2,3]}", false)]
    [InlineData("stress: {data: [100,200,300,400,500,\n  600,700]}", false)]
    [InlineData("{\"stress\":{\"data\":[1,120,1,655]}}", false)]
    public void Commas_inside_a_lists_numbers_are_refused(string study, bool refused) =>
        Assert.Equal(refused,
            Record.Exception(() => Given.Study(study))?.Message.Contains("comma", StringComparison.Ordinal) ?? false);
}
