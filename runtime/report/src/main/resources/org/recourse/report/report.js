// Draws each element of class "chart" from the JSON in its data-chart attribute.
'use strict';

const COLORS = ['#1f62b0', '#c8690f', '#2c8a5b', '#8a4fb0', '#b03a48', '#4a5565', '#0f8f9e', '#8c7a12'];
const INK = '#1d2530';
const LETTERS_IN_LABEL = 23;

const digits = (count) => (value) =>
  Number(value.toPrecision(count)).toLocaleString('en-US', {maximumSignificantDigits: count}).replace('-', '−');

// Millions are written short, so that the last label fits.
const tick = (count) => (value) => (Math.abs(value) < 1e6 || Math.abs(value) >= 1e15 ? digits(count)(value)
  : value.toLocaleString('en-US', {notation: 'compact', maximumSignificantDigits: count}).replace('-', '−'));

function axis(name, more) {
  return {
    type: 'value', name, nameLocation: 'middle', nameGap: 28, scale: true, splitNumber: 4,
    axisLine: {onZero: false}, axisLabel: {formatter: tick(9), hideOverlap: true}, ...more,
  };
}

function uprightAxis(name, more) {
  return axis(name, {nameLocation: 'end', nameGap: 14, nameTextStyle: {align: 'left'}, ...more});
}

function rows(names) {
  return {
    type: 'category', data: names, inverse: true, axisTick: {show: false}, axisLine: {onZero: false},
    axisLabel: {interval: 0, width: 150, overflow: 'break', lineHeight: 13},
  };
}

// An interval is a line with a cap at each end, and a dot in the middle.
function interval(low, middle, high, cap, color) {
  const dot = {value: middle, symbol: 'circle', symbolSize: 9};
  return {type: 'line', color, symbol: 'rect', symbolSize: cap, showAllSymbol: true, data: [low, dot, high]};
}

function overTime(chart, yAxis) {
  const several = chart.lines.length > 1;
  return {
    legend: {show: several, type: 'scroll', top: 0},
    grid: {top: several ? 56 : 32},
    xAxis: axis('seconds', {scale: false}),
    yAxis,
    series: chart.lines.map((line) => ({
      type: 'line', step: 'end', name: line.name, data: line.points, color: COLORS[line.color % COLORS.length],
      symbol: 'circle', symbolSize: 5, lineStyle: {type: line.dashed ? 'dashed' : 'solid'},
    })),
  };
}

const percentOf = (decade) => `${digits(2)(100 * 10 ** decade)}%`;

// The axis ends at the extreme outcomes, so that it holds only possible values.
function outcomes(chart) {
  return axis(chart.unit, {min: chart.ends[0], max: chart.ends[1], axisLabel: {formatter: tick(6), hideOverlap: true}});
}

// A point keeps its mark unless an earlier one lies almost on it.
function isCrowded(points, at) {
  const span = (k) => Math.max(...points.map((point) => point[k])) - Math.min(...points.map((point) => point[k]));
  return points.slice(0, at).some((other) => [0, 1].every((k) => Math.abs(other[k] - points[at][k]) <= 0.06 * span(k)));
}

const KINDS = {
  // The values stand in a column of their own, where no bar can cover them.
  bars: (chart) => ({
    grid: {top: 8, right: 12},
    xAxis: axis(chart.unit, {scale: false, splitNumber: 3}),
    yAxis: [rows(chart.names), {...rows(chart.texts), axisLine: {show: false}, axisLabel: {interval: 0, color: INK}}],
    series: [{type: 'bar', data: chart.values, barMaxWidth: 28}],
  }),

  columns: (chart) => ({
    xAxis: {type: 'category', data: chart.names, axisLine: {onZero: false}},
    yAxis: uprightAxis(chart.unit, {scale: false}),
    series: [{type: 'bar', data: chart.values, barMaxWidth: 40}],
  }),

  progress: (chart) => overTime(chart, uprightAxis(chart.unit)),

  // The data are logarithms already, since the library's own log axis loses its labels over many decades.
  gap: (chart) => {
    const percent = (decade) => (decade <= chart.floor ? '0' : percentOf(decade));
    const option = overTime(chart, uprightAxis(chart.unit, {
      min: chart.floor, max: chart.ceiling, interval: 1, axisLabel: {formatter: percent},
    }));
    return {...option, tooltip: {valueFormatter: percent}};
  },

  histogram: (chart) => ({
    xAxis: outcomes(chart),
    yAxis: uprightAxis('probability, %', {scale: false}),
    series: [{
      type: 'bar', data: chart.bins, barCategoryGap: '8%',
      markLine: {symbol: 'none', lineStyle: {color: COLORS[1]}, label: {formatter: 'mean', position: 'insideEndBottom'},
        data: [{xAxis: chart.mean}]},
    }],
  }),

  tail: (chart) => {
    const floor = Math.ceil(chart.points[0][1]) - 1;
    return {
      xAxis: outcomes(chart),
      yAxis: uprightAxis('probability', {min: floor, max: 0, interval: 1, axisLabel: {formatter: percentOf}}),
      tooltip: {valueFormatter: percentOf},
      series: [{
        type: 'line', step: 'end', data: chart.points, symbol: 'circle', symbolSize: 3,
        areaStyle: {origin: 'start', opacity: 0.15},
      }],
    };
  },

  lines: (chart) => ({
    legend: {show: chart.lines.length > 1, type: 'scroll', top: 0},
    grid: {top: chart.lines.length > 1 ? 56 : 32},
    xAxis: axis(chart.across, chart.marks ? {} : {min: 'dataMin', max: 'dataMax'}),
    yAxis: uprightAxis(chart.unit, {boundaryGap: [0, chart.marks ? '10%' : 0]}),
    series: chart.lines.map((line) => ({
      type: 'line', name: line.name, data: line.points, symbol: 'circle', symbolSize: 7,
      label: {show: chart.marks, formatter: (point) => (isCrowded(line.points, point.dataIndex) ? '' : point.value[2])},
    })),
  }),

  ranges: (chart) => ({
    xAxis: axis(chart.unit, {boundaryGap: ['12%', '12%']}),
    yAxis: rows(chart.names),
    series: chart.ranges.map(([low, high], row) =>
      interval([low, row], [(low + high) / 2, row], [high, row], [2, 14], COLORS[row])),
  }),

  // A band is the area that a line encloses, out along its upper edge and back along its lower one.
  fan: (chart) => {
    const edge = (point) => chart.stages.map((stage, at) => [stage, chart.points[at][point]]);
    const band = (low, high) => ({
      type: 'line', symbol: 'none', lineStyle: {opacity: 0}, areaStyle: {color: COLORS[0], opacity: 0.2},
      data: edge(high).concat(edge(low).reverse()),
    });
    return {
      xAxis: axis('stage', {min: 'dataMin', max: 'dataMax', minInterval: 1}),
      yAxis: uprightAxis(chart.unit),
      series: [band(0, 4), band(1, 3), {type: 'line', color: COLORS[0], symbolSize: 3, data: edge(2)}],
    };
  },

  sizes: (chart) => ({
    xAxis: {type: 'category', name: 'scenarios in each instance', nameLocation: 'middle', nameGap: 28,
      axisLine: {onZero: false}, data: chart.names},
    yAxis: uprightAxis(chart.unit),
    series: chart.ranges.map(([low, high], round) =>
      interval([round, low], [round, (low + high) / 2], [round, high], [14, 2], COLORS[0])),
  }),
};

for (const element of document.querySelectorAll('.chart')) {
  const chart = JSON.parse(element.dataset.chart);
  const option = KINDS[chart.kind](chart);
  if (chart.kind === 'bars' || chart.kind === 'ranges') {
    const lines = Math.ceil(Math.max(...chart.names.map((name) => name.length)) / LETTERS_IN_LABEL);
    element.style.height = `${Math.max(12, 5 + (0.8 + 0.8 * lines) * chart.names.length)}rem`;
  }
  const drawing = echarts.init(element, null, {renderer: 'svg'});
  drawing.setOption({
    ...option,
    animation: false,
    color: COLORS,
    grid: {left: 12, right: 28, top: 32, bottom: 32, containLabel: true, ...option.grid},
    // Tooltips are drawn, not built from HTML, because they show the model's names.
    tooltip: {renderMode: 'richText', confine: true, ...option.tooltip},
  });
  new ResizeObserver(() => drawing.resize()).observe(element);
}
